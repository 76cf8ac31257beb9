// What is known of a value without running the code. `undefined` is "anything", and is the answer in any doubt.
import type { Hex } from 'viem'
import { pad, size } from 'viem/utils'
import type { StoredType } from '../../storage/layout.js'

/** The slot of data that Solidity has placed itself, and whose layout is therefore checked. */
export interface Pointer {
  to: StoredType
  /** In an array's elements, so that any offset leads to another. */
  isElement?: boolean
}

/** A word, the content of a string or of bytes, or a slot. `contentOf` is where such content starts in memory. */
export type Value = bigint | Hex | Pointer | { contentOf: Hex } | undefined

/** Whether a value is the slot of checked data. */
export const isPointer = (value: Value): value is Pointer => typeof value === 'object' && 'to' in value

const OPERATIONS: Record<string, (a: bigint, b: bigint) => bigint | undefined> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => (b < 256n ? a << b : 0n),
  '>>': (a, b) => (b < 256n ? a >> b : 0n),
}

/** The word with every bit set. */
export const ALL_BITS = 2n ** 256n - 1n

/** The result of one of Solidity's binary operators. */
export function operate(operator: string, a: Value, b: Value): Value {
  if (typeof a === 'bigint' && typeof b === 'bigint') {
    const result = OPERATIONS[operator]?.(a, b)
    return result === undefined ? undefined : result & ALL_BITS
  }
  const [pointer, offset] = isPointer(a) ? [a, b] : [b, a]
  if (operator !== '+' || !isPointer(pointer) || isPointer(offset)) return undefined
  return pointer.isElement || offset === 0n ? pointer : undefined
}

/** A value as a variable of a built-in type holds it. */
export function convert(value: Value, type: string): Value {
  if (/^(string|bytes|literal_string)\b/.test(type)) return typeof value === 'string' ? value : undefined
  if (typeof value === 'string')
    return type === 'bytes32' && size(value) <= 32 ? BigInt(pad(value, { dir: 'right' })) : undefined
  if (type === 'bytes32' || type === 'uint256') return value
  const bits = /^uint(\d+)$/.exec(type)?.[1]
  return bits && typeof value === 'bigint' ? BigInt.asUintN(Number(bits), value) : undefined
}

/** What lies at the hash of a slot (an array's elements), or of a key and a slot (a mapping's value). */
export function behindHash({ to }: Pointer, isKeyed: boolean): Value {
  if (typeof to === 'string') return undefined
  if ('struct' in to) return to.fields[0] && behindHash({ to: to.fields[0].type }, isKeyed)
  if (isKeyed) return 'key' in to ? { to: to.value } : undefined
  return 'element' in to && to.length === undefined ? { to: to.element, isElement: true } : undefined
}
