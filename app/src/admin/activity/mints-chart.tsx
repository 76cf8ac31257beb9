import type { ReactNode } from 'react'
import { formatCount, formatNumber } from '../../../../sdk/format.js'
import { formatDay } from '../../format.js'

export const MOST_DAYS = 90
const FEWEST_DAYS = 14
const DAY_MS = 86_400_000

interface DayOfMints {
  day: string
  mints: number
}

/** Each day up to the last mint or `until`, those without a mint too. */
function everyDay(counts: readonly DayOfMints[], until: number): DayOfMints[] {
  const byDay = new Map(counts.map(({ day, mints }) => [Date.parse(day) / DAY_MS, mints]))
  const last = Math.max(...byDay.keys(), Math.floor((until * 1000) / DAY_MS))
  const length = Math.min(MOST_DAYS, Math.max(FEWEST_DAYS, last - Math.min(...byDay.keys()) + 1))
  return Array.from({ length }, (_, index) => last - length + 1 + index).map((day) => ({
    day: formatDay(new Date(day * DAY_MS).toISOString(), 'UTC'),
    mints: byDay.get(day) ?? 0,
  }))
}

function Bars({ days }: { days: DayOfMints[] }): ReactNode {
  const most = Math.max(1, ...days.map(({ mints }) => mints))
  const total = days.reduce((sum, { mints }) => sum + mints, 0)
  return (
    <>
      <div className="chart" role="img" aria-label={`${formatCount(total, 'mint')} in ${days.length} days`}>
        <small>{formatNumber(most)}</small>
        <div className="bars">
          {days.map(({ day, mints }) => (
            <span key={day} title={`${day}: ${formatCount(mints, 'mint')}`}>
              {mints > 0 && <span style={{ height: `${(100 * mints) / most}%` }} />}
            </span>
          ))}
        </div>
        <small className="heading">
          <span>{days[0]?.day}</span>
          <span>{days.at(-1)?.day}</span>
        </small>
      </div>
      <details>
        <summary>The numbers, by day in UTC</summary>
        <ul>
          {days
            .filter(({ mints }) => mints > 0)
            .toReversed()
            .map(({ day, mints }) => (
              <li key={day}>
                {day}: {formatCount(mints, 'mint')}
              </li>
            ))}
        </ul>
      </details>
    </>
  )
}

/** `until` is in Unix seconds. */
export function MintsChart({ counts, until }: { counts: readonly DayOfMints[]; until: number }): ReactNode {
  return (
    <section className="card stack" aria-label="Mints by day">
      <h2>Mints by day</h2>
      {counts.length > 0 ? <Bars days={everyDay(counts, until)} /> : <p className="empty">Nothing is minted yet.</p>}
    </section>
  )
}
