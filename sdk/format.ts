/** Unix seconds as `2027-03-20T09:00:00Z`. A number too large to be a date stays a number. */
export function formatTime(seconds: number | bigint): string {
  const date = new Date(Number(seconds) * 1000)
  return Number.isNaN(date.getTime()) ? String(seconds) : date.toISOString().replace('.000Z', 'Z')
}

/** `3,720`, whatever the machine's locale. */
export function formatNumber(value: number | bigint): string {
  return value.toLocaleString('en')
}

/** `1 token`, `3,720 tokens`. */
export function formatCount(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`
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

/** A value as it stands in a message: quoted, and cut if long. */
export function quote(value: unknown): string {
  const text = JSON.stringify(value) ?? String(value)
  return text.length > 100 ? `${text.slice(0, 99)}…` : text
}

/** Someone's text, on one line and in full, so that it cannot pass for part of the message around it. */
export function quoteInFull(text: string): string {
  return JSON.stringify(text).replace(
    /[\p{Cf}\p{Zl}\p{Zp}\p{Cc}]/gu,
    (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`,
  )
}
