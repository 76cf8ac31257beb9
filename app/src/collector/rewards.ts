import type { Holding, Season } from '../../../sdk/index.js'
import { setOf } from '../../../sdk/metadata/ids.js'
import { artworkOf } from '../../../sdk/tokens/token-id.js'

/** One thing to earn: an artwork, or any one of a set. Every account has the same rewards to earn. */
export interface Reward {
  /** The artwork's id, or the set's first. */
  id: number
  /** Empty if it is missing. Transfers can bring several of one set, or several editions. */
  held: Holding[]
}

/** A season's rewards in order, with what an account holds of each. */
export function rewardsOf(season: Season, holdings: readonly Holding[]): Reward[] {
  const lastOfSet = new Map(season.sets.map(({ from, to }) => [from, to]))
  const rewards = new Map<number, Reward>()
  for (let id: number = season.firstId; id <= season.lastId; id = (lastOfSet.get(id) ?? id) + 1) {
    rewards.set(id, { id, held: [] })
  }
  for (const holding of holdings) {
    if (holding.seasonId !== season.id) continue
    const id = artworkOf(holding)
    rewards.get(setOf(season, id)?.from ?? id)?.held.push(holding)
  }
  return [...rewards.values()]
}

export function isHeld(reward: Reward | undefined): boolean {
  return reward !== undefined && reward.held.length > 0
}
