import { quote } from '../../../sdk/format.js'
import { isRecord } from '../../../sdk/stored.js'
import { clean, keyOf } from '../../input/text.js'

/** The fields of OpenSea's standard. */
export const STANDARD = [
  'name',
  'description',
  'image',
  'animation_url',
  'external_url',
  'background_color',
  'attributes',
]
const KNOWN_KEYS = new Map(
  [...STANDARD, 'trait_type', 'value', 'display_type', 'max_value'].map((key) => [keyOf(key), key]),
)

function knownKey(key: string): string {
  return KNOWN_KEYS.get(keyOf(key)) ?? key
}

function sorted(fields: (readonly [string, unknown])[]): Record<string, unknown> {
  return Object.fromEntries(fields.sort(([a], [b]) => (a < b ? -1 : 1)))
}

/** `areLabels`: the keys are the names of traits, which keep their spelling. */
function tidied(value: unknown, areLabels = false): unknown {
  if (typeof value === 'string') return clean(value)
  if (Array.isArray(value)) return value.map((item) => tidied(item))
  if (!isRecord(value)) return value
  return sorted(Object.entries(value).map(([key, item]) => [areLabels ? key : knownKey(key), tidied(item)]))
}

/** A token's JSON with its text trimmed and its keys in order, so that how it was saved changes no CID. */
export function tidyFields(
  json: Record<string, unknown>,
  refuse: (field: string, message: string) => void,
): Record<string, unknown> {
  const spellings = new Map<string, string>()
  const fields = Object.entries(json).map(([given, value]) => {
    const key = knownKey(given)
    const earlier = spellings.get(key)
    if (earlier && JSON.stringify(json[earlier]) !== JSON.stringify(value))
      refuse(given, `is given twice: also as ${quote(earlier)}.`)
    spellings.set(key, given)
    return [key, key === 'attributes' ? value : tidied(value, /^(properties|traits)$/i.test(key))] as const
  })
  return sorted(fields)
}
