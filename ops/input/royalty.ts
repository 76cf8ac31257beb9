import { StoaError } from '../../sdk/errors.js'
import { MAX_ROYALTY_BPS } from '../../sdk/limits.js'
import type { SeasonSettings } from '../../sdk/types.js'
import { parseAddress, parseCount } from './flag-values.js'

type Royalty = NonNullable<SeasonSettings['royalty']>

/** `--royalty-receiver` and `--royalty-bps`. */
export interface RoyaltyFlags {
  royaltyReceiver?: string | undefined
  royaltyBps?: string | undefined
}

/** The royalty that the flags give, if any. One flag may stand alone only where there is an `old` royalty to change. */
export function parseRoyalty({ royaltyReceiver, royaltyBps }: RoyaltyFlags, old?: Royalty): Royalty | undefined {
  if (royaltyReceiver === undefined && royaltyBps === undefined) return undefined
  const bps = royaltyBps === undefined ? old?.bps : parseCount(royaltyBps, '--royalty-bps')
  if (bps !== undefined && bps > MAX_ROYALTY_BPS) {
    throw new StoaError(`--royalty-bps is at most ${MAX_ROYALTY_BPS}, which is 100%. Given: ${bps}.`)
  }
  const receiver = royaltyReceiver === undefined ? old?.receiver : parseAddress(royaltyReceiver, '--royalty-receiver')
  if (receiver === undefined || bps === undefined)
    throw new StoaError('--royalty-receiver and --royalty-bps go together.')
  return { receiver, bps }
}
