import { type Address, type Hex, keccak256, stringToHex } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { ContractError } from '../../../sdk/chain/contract-error.js'
import { readDiamond, readSeason } from '../../../sdk/chain/read.js'
import { type Call, diamondCall, simulateCall } from '../../../sdk/chain/write.js'
import { StoaError } from '../../../sdk/errors.js'
import { buildAllowlist } from '../../../sdk/mint/allowlist.js'
import { mint, mintWithProof, mintWithVoucher } from '../../../sdk/mint/mint.js'
import { signVoucher } from '../../../sdk/mint/voucher.js'
import { createSeason } from '../../../sdk/seasons/create-season.js'
import { getCurrentSeason } from '../../../sdk/seasons/get-seasons.js'
import { setAllowlistRoot, setMintWindow, setSigner } from '../../../sdk/seasons/run-season.js'
import type { MintRule, Season } from '../../../sdk/types.js'
import type { Fork } from './fork.js'

/** A mint that was tried. */
export interface MintTrial {
  /** `season 2`, `a new open season`. */
  where: string
  failure: string | undefined
}

const signer = privateKeyToAccount(keccak256(stringToHex('stoa.rehearsal.signer')))

/** The account that mints in a rehearsal. Nobody has its key. */
export const COLLECTOR: Address = '0x00000000000000000000000000000000C011Ec70'

/** The open one goes last, so that the season left current is the one in which a stranger gets furthest. */
const RULES: readonly MintRule[] = ['voucher', 'allowlist', 'open']
const FAR_DEADLINE = 2 ** 33

const rootFor = (id: number): Hex => buildAllowlist([{ account: COLLECTOR, ids: [id] }]).root

async function mintCall({ client }: Fork, { address: season, rule, firstId }: Season): Promise<Call> {
  const terms = { season, account: COLLECTOR, ids: [firstId] }
  if (rule === 'open') return mint.call(terms)
  if (rule === 'allowlist') return mintWithProof.call({ ...terms, proof: [] })
  return mintWithVoucher.call(await signVoucher(signer, { ...terms, chainId: client.chain.id, deadline: FAR_DEADLINE }))
}

/** Mints the current season's first token, and sees that it arrives and cannot be minted again. */
async function mintOnce(fork: Fork): Promise<void> {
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
function admit(diamond: Address, { id: seasonId, rule, firstId }: Season): Call[] {
  return [
    setMintWindow.call({ diamond, seasonId }),
    ...(rule === 'voucher' ? [setSigner.call({ diamond, seasonId, signer: signer.address })] : []),
    ...(rule === 'allowlist' ? [setAllowlistRoot.call({ diamond, seasonId, root: rootFor(firstId) })] : []),
  ]
}

function createTrialSeason(diamond: Address, rule: MintRule): Call {
  return createSeason.call({
    diamond,
    settings: {
      name: 'Rehearsal',
      symbol: 'TRY',
      baseUri: `rehearsal://${rule}/`,
      firstId: 1,
      tokenCount: 9,
      rule,
      signer: rule === 'voucher' ? signer.address : undefined,
      allowlistRoot: rule === 'allowlist' ? rootFor(1) : undefined,
    },
  })
}

/** Mints in the current season, unless it is closed, and in a new season of each rule. The fork keeps the result. */
export async function tryMints(fork: Fork, owner: Address): Promise<MintTrial[]> {
  const { client, diamond } = fork
  // A diamond that cannot tell fails the trials of new seasons too, which give the reason.
  const current = await getCurrentSeason(client, fork).catch(() => undefined)
  const plans = [
    ...(current && !current.closed ? [{ where: `season ${current.id}`, calls: admit(diamond, current) }] : []),
    ...RULES.map((rule) => ({ where: `a new ${rule} season`, calls: [createTrialSeason(diamond, rule)] })),
  ]
  const trials: MintTrial[] = []
  for (const { where, calls } of plans) {
    try {
      if (await readDiamond(client, fork, 'paused', [])) await fork.send(owner, diamondCall(diamond, 'unpause', []))
      for (const call of calls) await fork.send(owner, call)
      await mintOnce(fork)
      trials.push({ where, failure: undefined })
    } catch (error) {
      trials.push({ where, failure: fork.explain(error as Error) })
    }
  }
  return trials
}
