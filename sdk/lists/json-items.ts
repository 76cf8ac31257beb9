// Where in a JSON file its list is.
import { type ParseError, parse } from 'jsonc-parser'
import { quote } from '../format.js'
import { isRecord } from '../stored.js'
import type { Notes } from './notes.js'
import { isMeantAsAccount, isSpeltAddress } from './spelling.js'

const MAX_DEPTH = 6

/** Whether a text is to be read as JSON. A script's plain array is not JSON, and is read as text. */
export function looksLikeJson(text: string): boolean {
  return /^(\s|\/\/.*\n)*(\{|\[\s*["[{\]])/.test(text.slice(0, 2000))
}

/** JSON, with comments and trailing commas or with a value a line. */
function parseLoosely(text: string, notes: Notes): unknown {
  for (const form of [() => text, () => `[${text.trim().replace(/\n\s*/g, ',')}]`]) {
    try {
      return JSON.parse(form())
    } catch {}
  }
  const errors: ParseError[] = []
  const value: unknown = parse(text.replaceAll('\u00a0', ' '), errors, { allowTrailingComma: true })
  if (!errors[0]) return value
  const row = text.slice(0, errors[0].offset).split('\n').length
  notes.refuse('is not valid JSON. It needs straight double quotes, and a comma between items.', row)
  return undefined
}

function hasAddress(value: unknown, depth = 0): boolean {
  if (typeof value === 'string') return isSpeltAddress(value.trim())
  return (
    typeof value === 'object' &&
    value !== null &&
    depth < MAX_DEPTH &&
    Object.values(value).some((item) => hasAddress(item, depth + 1))
  )
}

/** The arrays, and the objects keyed by account, that could be the list. */
function findLists(value: unknown, path: string[]): { path: string[]; list: object }[] {
  if (Array.isArray(value)) return path.length === 0 || hasAddress(value) ? [{ path, list: value }] : []
  if (!isRecord(value) || path.length >= MAX_DEPTH) return []
  if (Object.keys(value).some(isSpeltAddress)) return [{ path, list: value }]
  return Object.entries(value).flatMap(([key, item]) => findLists(item, [...path, key]))
}

function keyedItem([address, value]: [string, unknown]): Record<string, unknown> {
  if (isRecord(value)) return { '(address)': address, ...value }
  const name = typeof value === 'boolean' ? '(allowed)' : '(amount)'
  if (!Array.isArray(value)) return { '(address)': address, [name]: value }
  return { '(address)': address, [value.some((item) => isMeantAsAccount(String(item))) ? '(proof)' : '(ids)']: value }
}

/** The entries of a Merkle tree's file: ours have ids, and other projects' have amounts. */
function builtEntries(json: unknown): unknown[] | undefined {
  if (!isRecord(json) || json.format !== 'standard-v1' || !Array.isArray(json.values)) return undefined
  const names = ['address', `${json.leafEncoding}` === 'address,uint256[]' ? 'ids' : 'amount']
  return json.values.map((item: unknown) => {
    const values: unknown[] = isRecord(item) && Array.isArray(item.value) ? item.value : []
    return Object.fromEntries(values.map((value, index) => [names[index] ?? `value ${index + 1}`, value]))
  })
}

/** Parsing keeps only the last value of a key that is given twice. */
function refuseRepeatedKeys(text: string, notes: Notes): void {
  const seen = new Set<string>()
  for (const [, key = ''] of text.matchAll(/"(0x[0-9a-f]{40})"\s*:/gi)) {
    if (seen.has(key)) notes.refuse(`${key} is given twice.`)
    seen.add(key)
  }
}

/** The items of the one list in some JSON. Nothing if there is a problem. */
export function jsonItems(text: string, notes: Notes): unknown[] | undefined {
  const json = parseLoosely(text, notes)
  if (json === undefined) return undefined
  const lists = findLists(builtEntries(json) ?? json, [])
  const [found] = lists
  if (lists.length > 1) {
    notes.refuse(
      `has several lists: ${lists
        .map(({ path }) => quote(path.join('.')))
        .slice(0, 10)
        .join(', ')}. Keep one.`,
    )
    return undefined
  }
  if (!found) return []
  const { path, list } = found
  if (path.length > 0) notes.warn(`only ${quote(path.join('.'))} is read.`)
  if (!Array.isArray(list)) refuseRepeatedKeys(text, notes)

  return Array.isArray(list) ? list : Object.entries(list).map(keyedItem)
}
