import { concatBytes, type Hex, keccak256 } from 'viem'
import { StoaError } from '../../errors.js'
import { formatNumber } from '../../format.js'
import { toBase64 } from '../../metadata/data-uri.js'
import { CHUNK_BYTES, ENTRY_BYTES, type Entry, encodeEntries, MAX_CONTENT_BYTES } from './format.js'
import { contentUri } from './location.js'

/** A season's art and metadata, ready to be stored. */
export interface Content {
  /** It commits to every byte. */
  hash: Hex
  /** What the season's settings take. */
  baseUri: string
  /** What to store. The last lists the hashes of the others, and `hash` is its own. */
  chunks: Uint8Array[]
}

/** A content's bytes, cut into chunks. */
export function toContent(bytes: Uint8Array): Content {
  const chunks = Array.from({ length: Math.ceil(bytes.length / CHUNK_BYTES) }, (_, index) =>
    bytes.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES),
  )
  const list = concatBytes(chunks.map((chunk) => keccak256(chunk, 'bytes')))
  const hash = keccak256(list)
  return { hash, baseUri: contentUri(hash), chunks: [...chunks, list] }
}

/** How many bytes some chunks have. */
export function sizeOf(chunks: readonly Uint8Array[]): number {
  return chunks.reduce((sum, { length }) => sum + length, 0)
}

/** Lays out spans after a table of entries. Bytes that it has seen before are not written again. */
export class ContentWriter {
  readonly #spans: Uint8Array[] = []
  readonly #offsets = new Map<string, number>()
  #size: number

  constructor(tableEntries: number) {
    this.#size = tableEntries * ENTRY_BYTES
  }

  /** An entry whose span holds these bytes. */
  bytes(number: number, bytes: Uint8Array): Entry {
    const key = toBase64(bytes)
    const offset = this.#offsets.get(key) ?? this.#size
    if (!this.#offsets.has(key)) {
      this.#offsets.set(key, offset)
      this.#spans.push(bytes)
      this.#size += bytes.length
    }
    if (this.#size <= MAX_CONTENT_BYTES) return { number, offset, length: bytes.length }
    throw new StoaError(`A season on chain has at most ${formatNumber(MAX_CONTENT_BYTES)} bytes, and this has more.`, {
      hint: 'Use fewer or smaller images, or keep the season on IPFS.',
    })
  }

  /** An entry whose span holds other entries. */
  list(number: number, entries: readonly Entry[]): Entry {
    return this.bytes(number, encodeEntries(entries))
  }

  finish(table: readonly Entry[]): Content {
    return toContent(concatBytes([encodeEntries(table), ...this.#spans]))
  }
}
