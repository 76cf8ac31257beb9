// ENS for every command: names among its accounts become addresses before it runs, and its addresses get their names.
import type { Command } from 'commander'
import { type Address, getAddress } from 'viem'
import { describeNames } from '../../sdk/ens/describe.js'
import { createEns, type Ens } from '../../sdk/ens/ens.js'
import { looksLikeName } from '../../sdk/ens/name.js'
import { ENS_HINT } from './ens-hint.js'
import { note, table } from './output.js'
import { hideUrlSecrets } from './secrets.js'

/** The arguments and flags that take an account. */
const ACCOUNTS = ['account', 'owner', 'to', 'signer', 'minter', 'royaltyReceiver', 'safe', 'payee']
const MOST_NAMES = 50

/** The resolver at `STOA_ENS_RPC_URL`. */
export function openEns(): Ens {
  const rpcUrl = process.env.STOA_ENS_RPC_URL?.trim()
  if (rpcUrl) hideUrlSecrets(rpcUrl)
  return createEns({ rpcUrl, hint: ENS_HINT })
}

/** Puts addresses in place of the names in a command's flags and in `args`, and says which they are. */
export async function resolveNames(command: Command, args: unknown[]): Promise<void> {
  const ens = openEns()
  const found: { name: string; address: Address }[] = []
  async function resolved(key: string, value: unknown): Promise<unknown> {
    if (!ACCOUNTS.includes(key) || typeof value !== 'string' || !looksLikeName(value.trim())) return value
    const named = await ens.resolve(value.trim())
    found.push(named)
    return named.address
  }
  for (const [index, argument] of command.registeredArguments.entries()) {
    args[index] = await resolved(argument.name(), args[index])
  }
  for (const [key, value] of Object.entries(command.opts())) command.setOptionValue(key, await resolved(key, value))
  if (found.length > 0) note(describeNames(found).join('\n'))
}

/** Lists the primary names of the first addresses in a command's output. */
export async function noteNames(output: string): Promise<void> {
  const ens = openEns()
  const addresses = [...new Set(output.match(/\b0x[0-9a-fA-F]{40}\b/g))]
    .slice(0, MOST_NAMES)
    .map((it) => getAddress(it))
  const rows = await Promise.all(addresses.map(async (address) => [address, (await ens.nameOf(address)) ?? '']))
  const named = rows.filter(([, name]) => name)
  if (named.length > 0) note(`ENS names:\n${table(named, '  ')}`)
}
