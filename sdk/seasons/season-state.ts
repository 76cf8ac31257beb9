import type { Season } from '../types.js'

/** Whether a season takes mints, or else the first reason why not, in the order in which the contracts check. */
export type SeasonState = 'closed' | 'not-current' | 'paused' | 'not-open-yet' | 'ended' | 'minting'

/** A season's state at the Unix time `now`, which should be the chain's. */
export function seasonState(
  season: Pick<Season, 'closed' | 'current' | 'opens' | 'closes'>,
  { paused, now }: { paused: boolean; now: number },
): SeasonState {
  if (season.closed) return 'closed'
  if (!season.current) return 'not-current'
  if (paused) return 'paused'
  if (now < (season.opens ?? 0)) return 'not-open-yet'
  return season.closes !== undefined && now >= season.closes ? 'ended' : 'minting'
}
