// How types lie in storage, whatever they are called.
import type { StoredType } from './layout.js'

/** The bytes that a value type takes. Any other takes whole slots. */
function bytesOf(type: StoredType): number {
  if (typeof type !== 'string') return 'enum' in type ? 1 : 32
  const [, bits, bytes] = /^(?:u?int(\d+)|bytes(\d+))$/.exec(type) ?? []
  return Number(bytes ?? 0) || Number(bits ?? 0) / 8 || { bool: 1, address: 20 }[type] || 32
}

/** How many slots a type takes where it stands. */
export function slotsOf(type: StoredType): bigint {
  if (typeof type === 'string') return 1n
  if ('element' in type && type.length) {
    const inOne = BigInt(Math.floor(32 / bytesOf(type.element)))
    return ((BigInt(type.length) + inOne - 1n) / inOne) * slotsOf(type.element)
  }
  if (!('struct' in type)) return 1n
  let [slots, free] = [0n, 0]
  for (const field of type.fields) {
    const bytes = bytesOf(field.type)
    if (bytes > free) [slots, free] = [slots + slotsOf(field.type), 32]
    free -= bytes
  }
  return slots
}

const isText = (type: StoredType): boolean => type === 'string' || type === 'bytes'

/**
 * Equal for two types of which one can stand for the other, with no field that only one of them knows: a struct that
 * wraps one value is that value, and any value that fills a slot alone is a word.
 */
export function shapeOf(type: StoredType): string {
  if (isText(type)) return 'bytes'
  if (typeof type === 'string') return bytesOf(type) > 16 && !type.startsWith('recursive') ? 'word' : type
  if ('enum' in type) return 'uint8'
  if ('key' in type) return `{${isText(type.key) ? 'bytes' : 'word'}:${shapeOf(type.value)}}`
  if ('element' in type) return `${shapeOf(type.element)}[${type.length ?? ''}]`
  const [only, second] = type.fields
  // A small value is packed in an array, and its wrapper is not.
  return only && !second && bytesOf(only.type) > 16 ? shapeOf(only.type) : JSON.stringify(type)
}
