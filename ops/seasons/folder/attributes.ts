import { quote } from '../../../sdk/format.js'
import { isRecord } from '../../../sdk/stored.js'
import { clean, keyOf } from '../../input/text.js'

type Warn = (message: string) => void

const PARTS = ['trait_type', 'value', 'display_type', 'max_value']
const OTHER_NAMES = /^(trait|traitname|name|key|type|layer|category|label|attribute)$/
const DECIMAL = /^-?(0|[1-9]\d{0,14})(\.\d+)?$/

/** An item's fields under the standard's names, where another tool has its own. */
function renamed(item: Record<string, unknown>, warn: Warn): Record<string, unknown> {
  const keys = Object.keys(item)
  const keyFor = (part: string): string | undefined => keys.find((key) => keyOf(key) === keyOf(part))
  const aliases = keys.filter((key) => OTHER_NAMES.test(keyOf(key)))
  const sources = [
    keyFor('trait_type') ?? (aliases.length === 1 ? aliases[0] : undefined),
    keyFor('value') ?? keyFor('trait_value'),
    keyFor('display_type'),
    keyFor('max_value'),
  ]
  for (const key of keys.filter((key) => !sources.includes(key) && item[key] !== null))
    warn(`has ${quote(key)} in a trait, which is outside the standard. It is left out of every token.`)
  return Object.fromEntries(PARTS.map((part, index) => [part, sources[index] && item[sources[index]]]))
}

function standardItem(item: Record<string, unknown>, warn: Warn): Record<string, unknown>[] {
  const parts = Object.entries(renamed(item, warn)).map(([key, part]) => [
    key,
    typeof part === 'string' ? clean(part) : part,
  ])
  const trait: Record<string, unknown> = Object.fromEntries(parts)
  if (trait.value === null) {
    warn('has a trait whose value is null. Such traits are left out.')
    return []
  }
  if (typeof trait.display_type === 'string') trait.display_type = trait.display_type.toLowerCase()
  // These say that the value is text, which the standard says by having no display_type.
  if (/^(string|text|)$/.test(String(trait.display_type))) trait.display_type = undefined
  for (const key of trait.display_type || trait.max_value ? ['value', 'max_value'] : []) {
    if (typeof trait[key] === 'string' && DECIMAL.test(trait[key])) trait[key] = Number(trait[key])
  }
  return [trait]
}

function fromMap(map: Record<string, unknown>, warn: Warn): unknown[] {
  return Object.entries(map).flatMap(([name, value]) =>
    (Array.isArray(value) ? value : [value]).flatMap((one) =>
      standardItem({ trait_type: name, ...(isRecord(one) && 'value' in one ? one : { value: one }) }, warn),
    ),
  )
}

function isItem(value: Record<string, unknown>): boolean {
  return Object.keys(value).some((key) => /^((trait)?value|traittype)$/.test(keyOf(key)))
}

/**
 * Traits as OpenSea's list, from the shapes that tools write: a map, `[name, value]` pairs, a list inside the list, or
 * items with `name` or `key` for `trait_type`. What is none of these is left as it is, for the standard's check to refuse.
 */
export function standardAttributes(given: unknown, warn: Warn): unknown {
  if (isRecord(given)) return 'trait_type' in given ? standardItem(given, warn) : fromMap(given, warn)
  if (!Array.isArray(given)) return given
  return given.flatMap((item): unknown => {
    if (isRecord(item))
      return isItem(item) || Object.keys(item).length > 1 ? standardItem(item, warn) : fromMap(item, warn)
    if (!Array.isArray(item)) return [item]
    if (item.every(isRecord)) return standardAttributes(item, warn)
    return item.length === 2 ? standardItem({ trait_type: item[0], value: item[1] }, warn) : [item]
  })
}
