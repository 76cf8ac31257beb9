import type { Address } from 'viem'
import { getRights, getRoleHolders } from '../../../sdk/access/get-access.js'
import { grantRole, revokeRole } from '../../../sdk/access/govern.js'
import { explainError } from '../../../sdk/chain/contract-error.js'
import { rolePowers } from '../../../sdk/governance/call-sentences.js'
import type { Role } from '../../../sdk/types.js'
import type { Writer } from '../../chain/change/types.js'
import { openWriter, resultOf, unchanged, write } from '../../chain/change/write.js'
import { openDiamond } from '../../chain/diamond.js'
import type { ChainOptions, WriteOptions } from '../../cli/chain-options.js'
import { type Result, table, warn } from '../../cli/output.js'
import { parseAddress } from '../../input/flag-values.js'
import { changesBy, describeChanges } from './role-changes.js'

/** `stoa role list` */
export async function listRoles(options: ChainOptions): Promise<Result> {
  const connection = await openDiamond(options)
  const holders = await getRoleHolders(connection.client, connection)
  const text = table(holders.map(({ role, account }) => [role, account]))
  return { json: { roles: holders }, text: text || 'No role is granted. The owner may do everything.' }
}

async function setRole(writer: Writer, granted: boolean, role: Role, account: Address): Promise<Result> {
  const { client, diamond } = writer
  const json = { role, account, granted }
  const fact = `${account} ${granted ? 'has' : 'does not have'} the ${role} role.`
  if ((await getRights(client, { diamond, account }))[role] === granted) return unchanged(json, fact)

  const outcome = await write(writer, {
    summary: granted
      ? `Give ${account} the ${role} role: it may then ${rolePowers[role]}.`
      : `Take the ${role} role from ${account}.`,
    calls: [(granted ? grantRole : revokeRole).call({ diamond, role, account })],
  })
  return resultOf(outcome, json, fact)
}

/** `stoa role grant` */
export async function grant(role: Role, accountText: string, options: WriteOptions): Promise<Result> {
  const account = parseAddress(accountText, 'The account')
  return setRole(await openWriter(options), true, role, account)
}

/** `stoa role revoke`. Logs can be slow or missing, so they are read only once the role is gone. */
export async function revoke(role: Role, accountText: string, options: WriteOptions): Promise<Result> {
  const account = parseAddress(accountText, 'The account')
  const writer = await openWriter(options)
  const { json, text } = await setRole(writer, false, role, account)
  writer.say(`Reading what ${account} changed. It is safe to stop here.`)
  try {
    const changes = await changesBy(writer, role, account)
    return { json: { ...(json as object), changes }, text: `${text}\n${describeChanges(changes)}` }
  } catch (error) {
    warn(
      `What it changed could not be read, and may still be in force. Run this again to see it. ${explainError(error).message}`,
    )
    return { json, text }
  }
}
