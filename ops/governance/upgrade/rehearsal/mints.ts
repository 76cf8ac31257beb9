import type { Address } from 'viem'
import { readDiamond } from '../../../../sdk/chain/read.js'
import { type Call, diamondCall } from '../../../../sdk/chain/write.js'
import { createSeason } from '../../../../sdk/seasons/create-season.js'
import { getCurrentSeason } from '../../../../sdk/seasons/get-seasons.js'
import type { MintRule } from '../../../../sdk/types.js'
import type { Fork } from '../../../chain/fork.js'
import { admit, mintOnce, rootFor, signer, trialId } from '../../../chain/fork-mint.js'

/** A mint that was tried. */
export interface MintTrial {
  /** `season 2`, `a new open season`. */
  where: string
  failure: string | undefined
}

/** The open one goes last, so that the season left current is the one in which a stranger gets furthest. */
const RULES: readonly MintRule[] = ['voucher', 'allowlist', 'open']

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

/** Mints in the current season, unless it is closed or has nothing left, and in a new season of each rule. The fork keeps the result. */
export async function tryMints(fork: Fork, owner: Address): Promise<MintTrial[]> {
  const { client, diamond } = fork
  // A diamond that cannot tell fails the trials of new seasons too, which give the reason.
  const current = await getCurrentSeason(client, fork).catch(() => undefined)
  const id = current && !current.closed ? await trialId(fork, current).catch(() => current.firstId) : undefined
  const plans = [
    ...(current && id !== undefined ? [{ where: `season ${current.id}`, calls: admit(diamond, current, id) }] : []),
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
