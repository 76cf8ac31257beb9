import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs'
import { type ImportCandidate, importer, type WritableStorage } from 'ipfs-unixfs-importer'
import type { CID } from 'multiformats/cid'
import { StoaError } from '../../sdk/errors.js'
import { Findings } from '../input/findings.js'
import { type Entry, InputFolder } from '../input/folder.js'
import { CarFileWriter } from './car-file.js'

/** What was packed. */
export interface Packed {
  cid: string
  files: number
  bytes: number
}

/** Where the blocks go, and who hears of progress. */
export interface PackOptions {
  /** The CAR file to write. Without it, only the CID is worked out. */
  car?: string | undefined
  onProgress?: ((done: number, total: number) => void) | undefined
}

/** The profile's chunk size. The importer passes a buffer of this size on without copying it. */
const CHUNK_BYTES = 2 ** 20

function* chunksOf(path: string, onChunk: (bytes: number) => void): Generator<Uint8Array> {
  const descriptor = openSync(path, 'r')
  try {
    for (let left = fstatSync(descriptor).size; left > 0; ) {
      const chunk = Buffer.allocUnsafe(Math.min(left, CHUNK_BYTES))
      const length = readSync(descriptor, chunk)
      if (length === 0) throw new StoaError(`${path} changed while it was being read.`)
      left -= length
      onChunk(length)
      yield chunk.subarray(0, length)
    }
  } finally {
    closeSync(descriptor)
  }
}

function listAll(path: string): Entry[] {
  const findings = new Findings()
  const entries = new InputFolder(path, findings).walk()
  for (const { name, file } of entries) {
    if (name.endsWith('\\')) findings.problems.push({ file, message: 'has a name that ends in a backslash.' })
  }
  findings.settle(`The folder ${path}`)
  if (entries.every(({ isFolder }) => isFolder)) throw new StoaError(`The folder ${path} has no files.`)
  return entries
}

/** Packs a folder, or one file, with the `unixfs-v1-2025` profile. Hidden files and system litter are left out. */
export async function pack(path: string, { car, onProgress }: PackOptions = {}): Promise<Packed> {
  const isFile = statSync(path, { throwIfNoEntry: false })?.isFile() ?? false
  const entries = isFile ? [{ path, file: 'file', isFolder: false }] : listAll(path)
  const packed = { files: entries.filter(({ isFolder }) => !isFolder).length, bytes: 0 }
  const parents = new Set(entries.map(({ file }) => file.slice(0, Math.max(file.lastIndexOf('/'), 0))))

  function* candidates(): Generator<ImportCandidate> {
    for (const [index, entry] of entries.entries()) {
      if (!entry.isFolder) yield { path: entry.file, content: chunksOf(entry.path, (bytes) => (packed.bytes += bytes)) }
      else if (!parents.has(entry.file)) yield { path: entry.file }
      onProgress?.(index + 1, entries.length)
    }
  }

  async function importInto(blocks: WritableStorage): Promise<CID> {
    let root: CID | undefined
    // One block at a time gives the same CAR on every run, and keeps memory flat.
    const inOrder = { fileImportConcurrency: 1, blockWriteConcurrency: 1 }
    const options = { profile: 'unixfs-v1-2025', wrapWithDirectory: !isFile, ...inOrder } as const
    for await (const { cid } of importer(candidates(), blocks, options)) root = cid
    return root as CID
  }

  const root = car ? await CarFileWriter.write(car, importInto) : await importInto({ put: (cid) => cid })
  return { cid: root.toString(), ...packed }
}
