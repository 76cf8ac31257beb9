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
import { erc721At } from '../../sdk/modules/erc721.js'
import { readModule } from '../../sdk/modules/read.js'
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

/** The id that a rehearsal mints: the first that is left. Nothing where each is one of a kind, and all are taken. */
export async function trialId({ client }: Fork, season: Season): Promise<number | undefined> {
  if (season.kind !== 'ERC721') return season.firstId
  const range = [BigInt(season.firstId), BigInt(season.lastId)] as const
  const [id] = await readModule(client, erc721At({ season: season.address }), 'unmintedIds', [...range, 1n])
  return id === undefined ? undefined : Number(id)
}

async function balanceOf({ client }: Fork, { address: season, kind }: Season, id: number): Promise<bigint> {
  if (kind === 'ERC1155') return readSeason(client, { season }, 'balanceOf', [COLLECTOR, BigInt(id)])
  return readModule(client, erc721At({ season }), 'balanceOf', [COLLECTOR])
}

async function mintCall({ client }: Fork, { address: season, rule }: Season, id: number): Promise<Call> {
  const terms = { season, account: COLLECTOR, ids: [id] }
  if (rule === 'open') return mint.call(terms)
  if (rule === 'allowlist') return mintWithProof.call({ ...terms, proof: [] })
  return mintWithVoucher.call(await signVoucher(signer, { ...terms, chainId: client.chain.id, deadline: FAR_DEADLINE }))
}

/** Mints the current season's {@link trialId}, and sees that it arrives and cannot be minted again. */
export async function mintOnce(fork: Fork): Promise<void> {
  const { client } = fork
  const season = await getCurrentSeason(client, fork)
  if (!season) throw new StoaError('No season is current.')
  const id = await trialId(fork, season)
  if (id === undefined) throw new StoaError('Every token has been minted.')
  const call = await mintCall(fork, season, id)
  const before = await balanceOf(fork, season, id)
  await fork.send(COLLECTOR, call)
  const balance = await balanceOf(fork, season, id)
  if (balance !== before + 1n) throw new StoaError(`The balance is ${balance} afterwards.`)
  const again = await simulateCall(client, { ...call, from: COLLECTOR }).catch((error: unknown) => error)
  if (!(again instanceof ContractError)) throw new StoaError('The same account can mint the same token again.')
}

/** What lets the collector into a real season: no window, and a signer or a root of the rehearsal's own. */
export function admit(diamond: Address, { id: seasonId, rule }: Season, id: number): Call[] {
  return [
    setMintWindow.call({ diamond, seasonId }),
    ...(rule === 'voucher' ? [setSigner.call({ diamond, seasonId, signer: signer.address })] : []),
    ...(rule === 'allowlist' ? [setAllowlistRoot.call({ diamond, seasonId, root: rootFor(id) })] : []),
  ]
}
