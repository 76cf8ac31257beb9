import { createKeccak } from 'hash-wasm'
import type { Keccak } from '../../sdk/lists/keccak.js'

/** Keccak-256 in WebAssembly. */
export async function fastKeccak(): Promise<Keccak> {
  const hasher = await createKeccak(256)
  return (bytes) => hasher.init().update(bytes).digest('binary')
}
