import { keccak256 } from 'viem/utils'

/** Keccak-256. Work on a long list is nearly all hashing, so a caller may bring a faster one than {@link keccak}. */
export type Keccak = (bytes: Uint8Array) => Uint8Array

/** Runs anywhere, with nothing to load. */
export const keccak: Keccak = (bytes) => keccak256(bytes, 'bytes')
