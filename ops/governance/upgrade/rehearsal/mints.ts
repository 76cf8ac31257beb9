import type { Address } from 'viem'
import { readDiamond } from '../../../../sdk/chain/read.js'
import { type Call, diamondCall } from '../../../../sdk/chain/write.js'
import { getModules } from '../../../../sdk/modules/live.js'
import { createSeason } from '../../../../sdk/seasons/create-season.js'
import { getCurrentSeason, getSeasons } from '../../../../sdk/seasons/get-seasons.js'
import { setCurrentSeason } from '../../../../sdk/seasons/run-season.js'
import type { MintRule, Season } from '../../../../sdk/types.js'
import type { Fork } from '../../../chain/fork.js'
import { admit, mintOnce, rootFor, signer, trialId } from '../../../chain/fork-mint.js'
import { unlessMissing } from '../../cut/live.js'

/** A mint that was tried. */
export interface MintTrial {
  /** `season 2`, `a new open season`. */
  where: string
  failure: string | undefined
}

/** The open one goes last, so that the season left current is the one in which a stranger gets furthest. */
const RULES: readonly MintRule[] = ['voucher', 'allowlist', 'open']

const ERC721_TRIALS = [
  { where: 'a new ERC-721 season', kind: 'ERC721', rule: 'voucher' },
  { where: 'a new season of editions', kind: 'ERC721Editions', rule: 'open' },
] as const

/** The owner's calls after which the collector can mint in the current season. */
interface Preparation {
  where: string
  calls: Call[]
}

function createTrialSeason(diamond: Address, rule: MintRule, kind?: 'ERC721' | 'ERC721Editions'): Call {
  return createSeason.call({
    diamond,
    settings: {
      name: 'Rehearsal',
      symbol: 'TRY',
      baseUri: `rehearsal://${kind ?? rule}/`,
      firstId: 1,
      tokenCount: 9,
      kind,
      rule,
      signer: rule === 'voucher' ? signer.address : undefined,
      allowlistRoot: rule === 'allowlist' ? rootFor(1) : undefined,
    },
  })
}

/** Nothing for a season that is closed, or has nothing left. */
async function inSeason(fork: Fork, season: Season, first: Call[] = []): Promise<Preparation[]> {
  const id = season.closed ? undefined : await trialId(fork, season).catch(() => season.firstId)
  return id === undefined
    ? []
    : [{ where: `season ${season.id}`, calls: [...first, ...admit(fork.diamond, season, id)] }]
}

/** With the module: the latest season of each form that could be made current again, and a new one of each. */
async function inERC721Seasons(fork: Fork, current: Season | undefined): Promise<Preparation[]> {
  const { client, diamond } = fork
  if (!(await unlessMissing(getModules(client, { diamond })))?.includes('erc721')) return []
  const seasons = await getSeasons(client, { diamond }).catch(() => [])
  const preparations: Preparation[] = []
  for (const { where, kind, rule } of ERC721_TRIALS) {
    const latest = seasons.findLast((season) => season.kind === kind && !season.closed)
    if (latest && current?.kind !== kind) {
      preparations.push(...(await inSeason(fork, latest, [setCurrentSeason.call({ diamond, seasonId: latest.id })])))
    }
    preparations.push({ where, calls: [createTrialSeason(diamond, rule, kind)] })
  }
  return preparations
}

/** Mints in the current season, in ERC-721 seasons, and in a new season of each rule. The fork keeps the result. */
export async function tryMints(fork: Fork, owner: Address): Promise<MintTrial[]> {
  const { client, diamond } = fork
  // A diamond that cannot tell fails the trials of new seasons too, which give the reason.
  const current = await getCurrentSeason(client, fork).catch(() => undefined)
  const plans = [
    ...(current ? await inSeason(fork, current) : []),
    ...(await inERC721Seasons(fork, current)),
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
