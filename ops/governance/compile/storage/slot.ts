import { keccak256, numberToHex, stringToHex } from 'viem/utils'
import { namespaceId } from './layout.js'

/** Each formula that an annotation can name, from the hash of the id to the slot. */
const FORMULAS = new Map<string, (hash: bigint) => bigint>([
  ['erc8042', (hash) => hash],
  ['erc7201', (hash) => BigInt(keccak256(numberToHex(hash - 1n, { size: 32 }))) & ~0xffn],
  ['erc1967', (hash) => hash - 1n],
])

/** Every pair of namespaces is compared, so each is hashed once. */
const slots = new Map<string, bigint | undefined>()

/** The slot of a location such as `erc8042:stoa.seasons` or `slot:0x0`. Undefined for a formula that is not known. */
export function slotOf(location: string): bigint | undefined {
  const id = namespaceId(location)
  if (/^slot:(0x[\da-fA-F]+|\d+)$/.test(location)) return BigInt(id)
  if (!slots.has(location)) {
    slots.set(location, FORMULAS.get(location.slice(0, -id.length - 1))?.(BigInt(keccak256(stringToHex(id)))))
  }
  return slots.get(location)
}

/** The location of a slot: by a formula if one leads there from one of the ids, and otherwise by its number. */
export function locationAt(slot: bigint, ids: Iterable<string>): string {
  const named = [...ids].flatMap((id) => [...FORMULAS.keys()].map((formula) => `${formula}:${id}`))
  return named.find((location) => slotOf(location) === slot) ?? `slot:${numberToHex(slot)}`
}
