// A list in JSON is turned into a table, and then read like any other.
import { isRecord } from '../stored.js'
import { clean, type Row } from '../tables/cells.js'
import { roleOf } from './headers.js'
import { jsonItems } from './json-items.js'
import type { Notes } from './notes.js'
import { isSpeltAddress } from './spelling.js'

const MAX_FIELDS = 200

function toCell(value: unknown): string {
  return typeof value === 'object' && value !== null ? JSON.stringify(value) : clean(String(value ?? ''))
}

/** An object's fields. Those of an object inside it are named `outer.inner`. */
function fieldsOf(item: Record<string, unknown>): [string, string][] {
  return Object.entries(item).flatMap(([key, value]): [string, string][] =>
    isRecord(value)
      ? Object.entries(value).map(([inner, part]) => [`${key}.${inner}`, toCell(part)])
      : [[key, toCell(value)]],
  )
}

/** Gives the line of each item, asked in the file's order, by its first address or else by another value. */
function lineFinder(text: string): (cells: readonly string[], otherwise: unknown) => number {
  let [at, line, lineEnd] = [0, 1, text.indexOf('\n')]
  let isLost = false
  return (cells, otherwise) => {
    const mark = cells.find(isSpeltAddress)?.slice(-40) ?? JSON.stringify(otherwise ?? '').slice(1, -1)
    const found = mark && !isLost ? text.indexOf(mark, at) : at
    // Looking again for what is not there would read the whole text for each item.
    isLost ||= found < 0
    at = Math.max(found + 1, at)
    for (; lineEnd >= 0 && lineEnd < at - 1; line++) lineEnd = text.indexOf('\n', lineEnd + 1)
    return line
  }
}

/** The list in some JSON, with a header if its items have named fields. Nothing if there is a problem. */
export function jsonRows(text: string, notes: Notes): { header?: Row; rows: Row[] } | undefined {
  const items = jsonItems(text, notes)
  if (!items) return undefined
  const lineOf = lineFinder(text)
  if (!items.some(isRecord)) {
    const records = items.map((item) => (Array.isArray(item) ? item : [item]).map(toCell))
    return {
      rows: records
        .map((cells) => ({ row: lineOf(cells, cells[0]), cells }))
        .filter(({ cells }) => cells.some(Boolean)),
    }
  }
  const names = new Map<string, number>()
  const accountName = Object.keys(items.find(isRecord) ?? {}).find((name) => roleOf(name) === 'account') ?? 'address'
  const rows = items.map((item) => {
    const cells: string[] = []
    for (const [name, value] of fieldsOf(isRecord(item) ? item : { [accountName]: item })) {
      if (!names.has(name)) names.set(name, names.size)
      cells[Math.min(names.get(name) ?? 0, MAX_FIELDS)] = value
    }
    const whole = Array.from(cells, (cell) => cell ?? '')
    return { row: lineOf(whole, isRecord(item) ? Object.keys(item)[0] : item), cells: whole }
  })
  if (names.size <= MAX_FIELDS) return { header: { row: 0, cells: [...names.keys()] }, rows }
  notes.refuse(`has more than ${MAX_FIELDS} different fields. Give each item an "address" field.`)
  return undefined
}
