import { formatNumber } from '../format.js'
import type { DeliveryStatus } from './types.js'

/** A season's outstanding rewards: `12 unclaimed, 3 queued`. */
export function formatOwed({ seasonId: _, ...counts }: DeliveryStatus['outstanding'][number]): string {
  return Object.entries(counts)
    .flatMap(([status, count]) => (count > 0 ? `${formatNumber(count)} ${status}` : []))
    .join(', ')
}
