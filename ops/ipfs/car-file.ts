import { type FileHandle, open } from 'node:fs/promises'
import { createWriter, headerLength } from '@ipld/car/buffer-writer'
import { CID, varint } from 'multiformats'

/** A CAR file with one root. */
export interface Car {
  path: string
  cid: string
}

const BATCH_BYTES = 4_000_000

/** Every root here is a CIDv1 of SHA-256, so any such CID takes the room of the real one. */
const PLACEHOLDER = CID.parse('bafkreihdwdcefgh4dqkjv67uzcmw7ojee6xedzdetojuzjevtenxquvyku')

function header(root: CID): Uint8Array {
  return createWriter(new ArrayBuffer(headerLength({ roots: [root] })), { roots: [root] }).close()
}

/**
 * Streams blocks to a CAR file, each once. It writes in batches, one while the next is hashed: `CarWriter` hands over
 * three pieces a block and waits for each.
 */
export class CarFileWriter {
  readonly #handle: FileHandle
  readonly #written = new Set<string>()
  #batch: Uint8Array[] = [header(PLACEHOLDER)]
  #batchBytes = 0
  #writing: Promise<void> = Promise.resolve()

  private constructor(handle: FileHandle) {
    this.#handle = handle
  }

  /** Writes the blocks that `fill` puts to `path`, under the root that it returns. */
  static async write(path: string, fill: (blocks: CarFileWriter) => Promise<CID>): Promise<CID> {
    const handle = await open(path, 'w')
    try {
      const writer = new CarFileWriter(handle)
      const root = await fill(writer)
      await writer.#flush()
      await writer.#writing
      await handle.write(header(root), 0, undefined, 0)
      return root
    } finally {
      await handle.close()
    }
  }

  async put(cid: CID, bytes: Uint8Array): Promise<CID> {
    const key = Buffer.from(cid.bytes).toString('latin1')
    if (this.#written.has(key)) return cid
    this.#written.add(key)
    const length = cid.bytes.length + bytes.length
    this.#batch.push(varint.encodeTo(length, new Uint8Array(varint.encodingLength(length))), cid.bytes, bytes)
    this.#batchBytes += length
    if (this.#batchBytes >= BATCH_BYTES) await this.#flush()
    return cid
  }

  async #flush(): Promise<void> {
    const batch = this.#batch
    this.#batch = []
    this.#batchBytes = 0
    await this.#writing
    this.#writing = this.#handle.writev(batch).then(({ bytesWritten }) => {
      if (bytesWritten < batch.reduce((sum, { length }) => sum + length, 0)) throw new Error('The disk is full.')
    })
    // The failure is thrown where the write is next awaited.
    this.#writing.catch(() => {})
  }
}
