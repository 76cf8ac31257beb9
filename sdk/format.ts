/** Unix seconds as `2027-03-20T09:00:00Z`. A number too large to be a date stays a number. */
export function formatTime(seconds: number | bigint): string {
  const date = new Date(Number(seconds) * 1000)
  return Number.isNaN(date.getTime()) ? String(seconds) : date.toISOString().replace('.000Z', 'Z')
}

/** `1 token`, `3,720 tokens`. */
export function formatCount(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`
}

const UNITS = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
] as const

/** Seconds in the largest unit that holds them exactly: `2 days`, `90 minutes`. */
export function formatDuration(seconds: number | bigint): string {
  const total = Number(seconds)
  const [unit, length] = UNITS.find(([, size]) => total > 0 && total % size === 0) ?? ['second', 1]
  return `${total / length} ${unit}${total === length ? '' : 's'}`
}
