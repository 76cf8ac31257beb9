import type { ReactNode } from 'react'
import { formatNumber } from '../../../sdk/format.js'
import { useAppConfig } from '../config.js'
import { formatPrice } from '../format.js'
import { Figures } from '../ui/figures.js'
import { Countdown } from './countdown.js'
import type { Offer } from './use-offer.js'

/** The price, what happens to it next, and what is left. */
export function SaleFigures({ offer }: { offer: Offer }): ReactNode {
  const { currency } = useAppConfig().chain
  const { sale, price, nextDrop, nextStage, left } = offer
  const next = nextDrop ?? nextStage
  const hasStock = left !== undefined && offer.status !== 'ended'
  return (
    <Figures
      figures={{
        Price: price === undefined ? undefined : formatPrice(price, currency),
        [nextDrop ? 'Next price' : 'Next stage']: next && (
          <>
            {formatPrice(next.price, currency)}{' '}
            <small>
              <Countdown now={sale.now} at={next.at} />
            </small>
          </>
        ),
        Left: hasStock ? formatNumber(left) : undefined,
        Sold: hasStock ? undefined : formatNumber(sale.sold),
      }}
    />
  )
}
