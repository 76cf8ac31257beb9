import { type ReactNode, useEffect, useState } from 'react'
import { formatCount } from '../../../sdk/format.js'

const [MINUTE, HOUR, DAY] = [60, 3600, 86_400]

function formatWait(seconds: number): string {
  if (seconds <= 0) return 'with the next block'
  if (seconds >= 2 * DAY) return `in ${formatCount(Math.floor(seconds / DAY), 'day')}`
  if (seconds >= HOUR) return `in ${Math.floor(seconds / HOUR)} h ${Math.floor((seconds % HOUR) / MINUTE)} min`
  return `in ${Math.floor(seconds / MINUTE)}:${`${seconds % MINUTE}`.padStart(2, '0')}`
}

/** The wait from the latest block's time, `now`, until `at`. Between blocks, the device only counts the seconds. */
export function Countdown({ now, at }: { now: number; at: number }): ReactNode {
  const [clock, setClock] = useState(now)
  useEffect(() => {
    const seenAt = performance.now()
    const timer = setInterval(() => setClock(now + Math.round((performance.now() - seenAt) / 1000)), 1000)
    return () => clearInterval(timer)
  }, [now])
  return <span role="timer">{formatWait(at - Math.max(now, clock))}</span>
}
