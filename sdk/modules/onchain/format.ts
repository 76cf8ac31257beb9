// The format of a content. src/modules/onchain/libraries/LibDocuments.sol describes it.

export const FORMAT = 1
/** The bytes of a full chunk. */
export const CHUNK_BYTES = 24_575
export const ENTRY_BYTES = 10
/** An offset has three bytes. */
export const MAX_CONTENT_BYTES = 2 ** 24 - 1
/** The highest level that a token can reach. */
export const MAX_LEVEL = 2 ** 32 - 1
/** What stands for the level in a name, a description, a trait or an SVG. */
export const LEVEL_MARK = '{{level}}'

/** The places of the entries at the start. */
export const DOCUMENT = { header: 0, collection: 1, description: 2, firstToken: 3 } as const
/** The numbers of parts. */
export const PART = { text: 0, level: 1, base64: 2 } as const

/** A number, and a span of the content. */
export interface Entry {
  number: number
  offset: number
  length: number
}

export function encodeEntries(entries: readonly Entry[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(entries.length * ENTRY_BYTES))
  for (const [index, { number, offset, length }] of entries.entries()) {
    const at = index * ENTRY_BYTES
    // From the right: each write of four bytes starts in the last byte of the field before it.
    view.setUint32(at + 6, length)
    view.setUint32(at + 3, offset)
    view.setUint32(at, number)
  }
  return new Uint8Array(view.buffer)
}

export function decodeEntries(bytes: Uint8Array): Entry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  return Array.from({ length: Math.floor(bytes.length / ENTRY_BYTES) }, (_, index) => {
    const at = index * ENTRY_BYTES
    return {
      number: view.getUint32(at),
      offset: view.getUint32(at + 3) % 2 ** 24,
      length: view.getUint32(at + 6) % 2 ** 24,
    }
  })
}
