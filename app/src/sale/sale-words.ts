import type { SaleStage } from '../../../sdk/index.js'
import { formatMoment } from '../format.js'
import type { Offer } from './use-offer.js'

export function stageName({ steps = 1, allowlistRoot }: SaleStage): string {
  if (steps > 1) return allowlistRoot ? 'Auction for the allowlist' : 'Auction'
  return allowlistRoot ? 'Allowlist sale' : 'Public sale'
}

/** Why nobody can buy now, or nothing if the sale is open. */
export function whyShut({ status, stopped, nextStage }: Offer): string | undefined {
  if (status === 'sold-out') return 'The sale is sold out.'
  if (status === 'ended') return 'The sale has ended.'
  if (status === 'open' || !nextStage) return stopped
  return `${nextStage.stage === 0 ? 'The sale' : 'The next stage'} opens on ${formatMoment(nextStage.at)}.`
}
