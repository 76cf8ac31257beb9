// One mint on a fork, under any rule.
import { type Address, type Hex, keccak256, stringToHex } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { ContractError } from '../../sdk/chain/contract-error.js'
import { readSeason } from '../../sdk/chain/read.js'
import { type Call, simulateCall } from '../../sdk/chain/write.js'
import { StoaError } from '../../sdk/errors.js'
import { buildAllowlist } from '../../sdk/mint/allowlist.js'
import { mint, mintWithProof, mintWithVoucher } from '../../sdk/mint/mint.js'
import { signVoucher } from '../../sdk/mint/voucher.js'
import { getCurrentSeason } from '../../sdk/seasons/get-seasons.js'
import { setAllowlistRoot, setMintWindow, setSigner } from '../../sdk/seasons/run-season.js'
import type { Season } from '../../sdk/types.js'
import type { Fork } from './fork.js'

/** Signs the vouchers of a rehearsal. */
export const signer = privateKeyToAccount(keccak256(stringToHex('stoa.rehearsal.signer')))

/** The account that mints in a rehearsal. Nobody has its key. */
export const COLLECTOR: Address = '0x00000000000000000000000000000000C011Ec70'

const FAR_DEADLINE = 2 ** 33

/** The root of an allowlist that gives the collector one token. */
export const rootFor = (id: number): Hex => buildAllowlist([{ account: COLLECTOR, ids: [id] }]).root

async function mintCall({ client }: Fork, { address: season, rule, firstId }: Season): Promise<Call> {
  const terms = { season, account: COLLECTOR, ids: [firstId] }
  if (rule === 'open') return mint.call(terms)
  if (rule === 'allowlist') return mintWithProof.call({ ...terms, proof: [] })
  return mintWithVoucher.call(await signVoucher(signer, { ...terms, chainId: client.chain.id, deadline: FAR_DEADLINE }))
}

/** Mints the current season's first token, and sees that it arrives and cannot be minted again. */
export async function mintOnce(fork: Fork): Promise<void> {
  const { client } = fork
  const season = await getCurrentSeason(client, fork)
  if (!season) throw new StoaError('No season is current.')
  const call = await mintCall(fork, season)
  await fork.send(COLLECTOR, call)
  const balance = await readSeason(client, { season: season.address }, 'balanceOf', [COLLECTOR, BigInt(season.firstId)])
  if (balance !== 1n) throw new StoaError(`The balance is ${balance} afterwards.`)
  const again = await simulateCall(client, { ...call, from: COLLECTOR }).catch((error: unknown) => error)
  if (!(again instanceof ContractError)) throw new StoaError('The same account can mint the same token again.')
}

/** What lets the collector into a real season: no window, and a signer or a root of the rehearsal's own. */
export function admit(diamond: Address, { id: seasonId, rule, firstId }: Season): Call[] {
  return [
    setMintWindow.call({ diamond, seasonId }),
    ...(rule === 'voucher' ? [setSigner.call({ diamond, seasonId, signer: signer.address })] : []),
    ...(rule === 'allowlist' ? [setAllowlistRoot.call({ diamond, seasonId, root: rootFor(firstId) })] : []),
  ]
}
