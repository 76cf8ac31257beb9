import type { ReactNode } from 'react'
import { formatNumber } from '../../../sdk/format.js'
import type { SaleStage } from '../../../sdk/index.js'
import { useAppConfig } from '../config.js'
import { formatMoment, formatPrice } from '../format.js'
import { stageName } from './sale-words.js'

function pricesOf({ price, endPrice = price, steps = 1, perAccount }: SaleStage, currency?: string): string {
  const fall = steps > 1 ? `, falling to ${formatPrice(endPrice, currency)} in ${formatNumber(steps)} prices` : ''
  return `${formatPrice(price, currency)}${fall}${perAccount ? `. Up to ${formatNumber(perAccount)} for an account` : ''}.`
}

/** Every stage of a sale, folded away. */
export function Timetable({
  stages,
  running,
}: {
  stages: readonly SaleStage[]
  running?: number | undefined
}): ReactNode {
  const { currency } = useAppConfig().chain
  return (
    <details>
      <summary>Timetable</summary>
      <ul className="lines">
        {stages.map((stage, index) => (
          <li key={stage.opens}>
            <div>
              <p>
                <strong>{stageName(stage)}:</strong> {pricesOf(stage, currency)}{' '}
                {index === running && <span className="badge good">Now</span>}
              </p>
              <small>
                {formatMoment(stage.opens)} to {formatMoment(stage.closes)}
              </small>
            </div>
          </li>
        ))}
      </ul>
    </details>
  )
}
