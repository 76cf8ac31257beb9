// The twin of LibDocuments.sol: the same bytes from the same content. A content may be anyone's, so its work is bounded.
import { concatBytes, type Hex, stringToBytes, toHex } from 'viem'
import { StoaError } from '../../errors.js'
import { toBase64 } from '../../metadata/data-uri.js'
import type { IdRange } from '../../metadata/ids.js'
import { MAX_JSON_BYTES } from '../../metadata/reader.js'
import { CHUNK_BYTES, DOCUMENT, decodeEntries, ENTRY_BYTES, type Entry, FORMAT, PART } from './format.js'

/** Gives the chunk with a hash, or throws. */
export type ChunkSource = (hash: Hex) => Promise<Uint8Array>

/** An image inside a document is as deep as parts go. */
const MAX_DEPTH = 1
const MAX_READS = 2000

/** One reading of a content. Make a new one for each document. */
export class ContentReading {
  readonly #hash: Hex
  readonly #source: ChunkSource
  #reads = 0
  #bytes = 0
  /** How many parts were joined. */
  parts = 0

  constructor(hash: Hex, source: ChunkSource) {
    this.#hash = hash
    this.#source = source
  }

  /** The ids that the content is for. */
  async ids(): Promise<IdRange> {
    const { number, offset, length } = await this.#entry(DOCUMENT.header)
    if (number !== FORMAT || offset > 1) throw this.#invalid()
    return { firstId: offset as 0 | 1, tokenCount: length }
  }

  /** The place of an artwork's document, or nothing if there is no such id. */
  async placeOf(id: number): Promise<number | undefined> {
    const { firstId, tokenCount } = await this.ids()
    return id >= firstId && id < firstId + tokenCount ? DOCUMENT.firstToken + id - firstId : undefined
  }

  /** The levels from which each of a document's stages applies. */
  async levels(place: number): Promise<number[]> {
    return (await this.#entries(await this.#entry(place))).map(({ number }) => number)
  }

  /** A document's JSON at a level. */
  async document(place: number, level: number): Promise<Uint8Array> {
    const stages = await this.#entries(await this.#entry(place))
    const stage = stages.filter(({ number }) => number <= level).at(-1)
    if (!stage) throw this.#invalid()
    return this.#join(stage, stringToBytes(String(level)), 0)
  }

  async #join(parts: Entry, level: Uint8Array, depth: number): Promise<Uint8Array> {
    if (depth > MAX_DEPTH) throw this.#invalid()
    const pieces: Uint8Array[] = []
    for (const part of await this.#entries(parts)) {
      this.parts++
      if (part.number === PART.level) pieces.push(level)
      else if (part.number !== PART.base64) pieces.push(await this.#read(part.offset, part.length))
      else pieces.push(stringToBytes(toBase64(await this.#join(part, level, depth + 1))))
    }
    return concatBytes(pieces)
  }

  async #entry(place: number): Promise<Entry> {
    return decodeEntries(await this.#read(place * ENTRY_BYTES, ENTRY_BYTES))[0] as Entry
  }

  async #entries({ offset, length }: Entry): Promise<Entry[]> {
    return decodeEntries(await this.#read(offset, length))
  }

  async #read(offset: number, length: number): Promise<Uint8Array> {
    this.#bytes += length
    if (++this.#reads > MAX_READS || this.#bytes > MAX_JSON_BYTES) throw this.#invalid()
    const list = await this.#source(this.#hash)
    const pieces: Uint8Array[] = []
    for (let at = offset; at < offset + length; ) {
      const [index, start] = [Math.floor(at / CHUNK_BYTES), at % CHUNK_BYTES]
      const size = Math.min(offset + length - at, CHUNK_BYTES - start)
      if ((index + 1) * 32 > list.length) throw this.#invalid()
      const chunk = await this.#source(toHex(list.subarray(index * 32, (index + 1) * 32)))
      if (start + size > chunk.length) throw this.#invalid()
      pieces.push(chunk.subarray(start, start + size))
      at += size
    }
    return concatBytes(pieces)
  }

  #invalid(): StoaError {
    return new StoaError(`The content ${this.#hash} is not a season in a format that this version can read.`)
  }
}
