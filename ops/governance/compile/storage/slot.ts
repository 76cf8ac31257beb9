import { keccak256, numberToHex, stringToHex } from 'viem/utils'
import { namespaceId } from './layout.js'

/** The slot of a location such as `erc8042:stoa.seasons`. Undefined for a formula other than ERC-8042 and ERC-7201. */
export function slotOf(location: string): bigint | undefined {
  const hash = BigInt(keccak256(stringToHex(namespaceId(location))))
  if (location.startsWith('erc8042:')) return hash
  if (location.startsWith('erc7201:')) return BigInt(keccak256(numberToHex(hash - 1n, { size: 32 }))) & ~0xffn
  return undefined
}
