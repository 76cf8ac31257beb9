import { createHash } from 'node:crypto'
import { createReadStream, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { CarBlockIterator, CarCIDIterator } from '@ipld/car/iterator'
import { exporter, NotFoundError, type UnixFSEntry } from 'ipfs-unixfs-exporter'
import { CID } from 'multiformats/cid'
import { StoaError } from '../../sdk/errors.js'
import { type IpfsPath, parseIpfsUri } from '../../sdk/metadata/location.js'
import type { IpfsReader } from '../../sdk/metadata/reader.js'
import { newerVersionFault } from '../../sdk/stored.js'
import { readJsonIfAny, writeJsonFile } from '../files/json-file.js'
import { replaceFile } from '../files/replace-file.js'
import type { Car } from './car-file.js'
import type { IpfsTarget } from './target.js'

/** Where the store is unless told otherwise, from the working folder. */
export const DEFAULT_STORE = '.stoa/ipfs'

const STORE_VERSION = 1
const REMEMBERED_FOLDERS = 64

function isIntact(cid: CID, bytes: Uint8Array): boolean {
  return createHash('sha256').update(bytes).digest().equals(cid.multihash.digest)
}

/** Nothing in place of a missing block or name. */
function absent(error: unknown): undefined {
  if (error instanceof NotFoundError) return undefined
  throw error
}

/** IPFS content on this disk, a file a block, for local chains. Several processes can share it. */
export class LocalStore implements IpfsTarget, IpfsReader {
  readonly name: string
  readonly reader: IpfsReader = this
  readonly #folder: string
  readonly #listings = new Map<string, Promise<Map<string, CID>>>()
  readonly #blocks = { get: (cid: CID): Generator<Uint8Array> => this.#get(cid) }

  constructor(folder: string = DEFAULT_STORE) {
    this.#folder = folder
    this.name = `the local store (${folder})`
    const record = join(folder, 'store.json')
    const newer = newerVersionFault(readJsonIfAny(record), STORE_VERSION)
    if (newer) throw new StoaError(`${record} ${newer}`)
  }

  async isPinned({ path }: Car): Promise<boolean> {
    const stream = createReadStream(path, { highWaterMark: 2 ** 20 })
    try {
      for await (const cid of await CarCIDIterator.fromIterable(stream)) if (!this.#stored(cid)) return false
      return true
    } finally {
      stream.destroy()
    }
  }

  async upload({ path }: Car, onProgress?: (sent: number, total: number) => void): Promise<void> {
    writeJsonFile(join(this.#folder, 'store.json'), { version: STORE_VERSION })
    const { size } = statSync(path)
    const stream = createReadStream(path, { highWaterMark: 2 ** 20 })
    for await (const { cid, bytes } of await CarBlockIterator.fromIterable(stream)) {
      if (!isIntact(cid, bytes)) throw new StoaError(`${path} is damaged.`, { hint: 'Build the season again.' })
      // Blocks are many, and each is checked against its hash when it is read.
      replaceFile(this.#pathOf(cid), bytes, { flush: false })
      onProgress?.(stream.bytesRead, size)
    }
  }

  async block(cid: string): Promise<Uint8Array | undefined> {
    return this.#stored(CID.parse(cid))
  }

  async read(uri: string, limit: number): Promise<Uint8Array | undefined> {
    const path = parseIpfsUri(uri)
    const entry = path && (await this.find(path))
    if (!entry || (entry.type !== 'file' && entry.type !== 'raw')) return undefined
    const chunks: Uint8Array[] = []
    try {
      for await (const chunk of entry.content({ length: Math.min(limit, Number(entry.size)) })) chunks.push(chunk)
    } catch (error) {
      return absent(error)
    }
    return Buffer.concat(chunks)
  }

  /** The file or folder at a path. */
  async find({ cid, names }: IpfsPath): Promise<UnixFSEntry | undefined> {
    try {
      let current: CID | undefined = CID.parse(cid)
      for (const name of names) current = current && (await this.#listing(current)).get(name)
      return current && (await exporter(current, this.#blocks))
    } catch (error) {
      return absent(error)
    }
  }

  /** Remembered, since the exporter would decode a folder of thousands again for each file in it. */
  #listing(cid: CID): Promise<Map<string, CID>> {
    const key = cid.toString()
    const known = this.#listings.get(key)
    if (known) return known
    const listing = exporter(cid, this.#blocks).then(async (folder) => {
      const links = new Map<string, CID>()
      if (folder.type === 'directory') for await (const link of folder.entries()) links.set(link.name, link.cid)
      return links
    })
    if (this.#listings.size >= REMEMBERED_FOLDERS) this.#listings.clear()
    this.#listings.set(key, listing)
    // What is missing now may be uploaded later.
    listing.catch(() => this.#listings.delete(key))
    return listing
  }

  #pathOf(cid: CID): string {
    const digest = Buffer.from(cid.multihash.digest).toString('hex')
    return join(this.#folder, 'blocks', digest.slice(0, 2), digest.slice(2))
  }

  /** A damaged block counts as missing, so that uploading again mends it. */
  #stored(cid: CID): Uint8Array | undefined {
    const path = this.#pathOf(cid)
    const bytes = statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path) : undefined
    return bytes && isIntact(cid, bytes) ? bytes : undefined
  }

  *#get(cid: CID): Generator<Uint8Array> {
    const bytes = this.#stored(cid)
    if (!bytes) throw new NotFoundError(`The block ${cid} is not in ${this.name}.`)
    yield bytes
  }
}

/** Marks the answers of a gateway to this store, so that they are not taken for proof that content is public. */
export const LOCAL_GATEWAY_HEADER = 'x-stoa-local-store'
