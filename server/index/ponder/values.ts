import { type Address, getAddress, type Hex, zeroAddress, zeroHash } from 'viem'
import type { ChainEvent } from './types.js'

/** Where and when something happened. */
export interface Place {
  block: number
  logIndex: number
  at: number
  transaction: Hex
}

/** An event's {@link Place}. */
export function placeOf({ block, log, transaction }: ChainEvent): Place {
  return {
    block: Number(block.number),
    logIndex: log.logIndex,
    at: Number(block.timestamp),
    transaction: transaction.hash,
  }
}

/** The zero address stands for nobody. */
export function orNobody(address: Address): Address | null {
  return address === zeroAddress ? null : address
}

/** The same with its checksum, for JSON that is served as it is stored. */
export function shown(address: Address): Address | null {
  return address === zeroAddress ? null : getAddress(address)
}

/** An allowlist's root, or none. */
export function root(hash: Hex): Hex | null {
  return hash === zeroHash ? null : hash
}
