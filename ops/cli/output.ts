import { formatNumber } from '../../sdk/format.js'
import { redact } from './secrets.js'

/** What a command answers: one value for `--json`, and the same for a person. */
export interface Result {
  json: unknown
  text: string
  /** The answer is printed all the same, and the command exits with 1. */
  failed?: boolean | undefined
}

/** Text from a file or a chain may hold terminal escapes. They are shown, never obeyed. */
function printable(text: string): string {
  return redact(text).replace(
    /[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

/** JSON in which a bigint is a decimal string. */
export function toJson(value: unknown, indent = 2): string {
  return JSON.stringify(value, (_key, item: unknown) => (typeof item === 'bigint' ? item.toString() : item), indent)
}

/** Prints to standard output. */
export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`)
}

/** Says what is going on, on standard error. */
export function note(text: string): void {
  process.stderr.write(`${printable(text)}\n`)
}

/** Warns, on standard error. */
export function warn(text: string): void {
  note(`Warning: ${text}`)
}

/** Returns a function that reports how far a long job is: in place on a terminal, else a line now and then. */
export function progress(label: string): (done: number, total: number) => void {
  const interval = process.stderr.isTTY ? 100 : 2000
  let shownAt = Date.now()
  let shown = false
  return (done, total) => {
    const finished = done >= total
    if (finished ? !shown : Date.now() - shownAt < interval) return
    shownAt = Date.now()
    shown = !finished
    const line = `${label}: ${formatNumber(done)} of ${formatNumber(total)}`
    if (process.stderr.isTTY) process.stderr.write(`\r${line}${finished ? '\n' : ''}`)
    else note(line)
  }
}

/** Rows as left-aligned columns. */
export function table(rows: readonly (readonly string[])[], indent = ''): string {
  const widths: number[] = []
  for (const row of rows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length)
  }
  const line = (row: readonly string[]): string =>
    row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')
  return rows.map((row) => `${indent}${line(row)}`.trimEnd()).join('\n')
}
