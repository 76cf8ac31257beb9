import { isRecord } from '../../../sdk/stored.js'
import { roleOf } from '../../input/media-types.js'
import { keyOf, parseId } from '../../input/text.js'

/** One token in a JSON file. */
export interface Listed {
  /** Where it stands in the file. */
  path: (string | number)[]
  value: unknown
  /** The id or file name that it is filed under. */
  key?: string
}

const WRAPPERS = /^(tokens|nfts?|items|editions|collection|assets|data|metadata|results?)$/

function entriesOf(value: unknown, path: Listed['path']): Listed[] | undefined {
  if (Array.isArray(value)) return value.map((item, index) => ({ path: [...path, index], value: item }))
  const entries = isRecord(value) ? Object.entries(value) : []
  const isTokenKey = (key: string): boolean => parseId(key.replace(/\.json$/i, '')) !== undefined || !!roleOf(key)
  if (!entries.some(([key]) => isTokenKey(key))) return undefined
  return entries.map(([key, item]) => ({ path: [...path, key], value: item, key }))
}

/**
 * The tokens in a file of them all: a list, a map by id or file name, or either under a key such as `tokens`, whose
 * neighbours are `unread`. Nothing if it is none of these.
 */
export function listedTokens(value: unknown): { tokens: Listed[]; unread: string[] } | undefined {
  const tokens = entriesOf(value, [])
  if (tokens) return { tokens, unread: [] }
  const fields = isRecord(value) ? Object.entries(value) : []
  const [first, ...others] = fields.flatMap(([key, item]) => {
    const inner = WRAPPERS.test(keyOf(key)) && entriesOf(item, [key])
    return inner ? [{ tokens: inner, unread: fields.map(([name]) => name).filter((name) => name !== key) }] : []
  })
  return others.length === 0 ? first : undefined
}
