import { createHash } from 'node:crypto'
import { mkdirSync, readdirSync, rmSync, statSync } from 'node:fs'
import { readFile, rename, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { Logger } from 'pino'

/** A file takes at least this much of a disk. */
const BLOCK_BYTES = 4096

/** A name for whatever these values decide. */
export function keyOf(...values: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(values)).digest('hex').slice(0, 32)
}

/** Files that never change, up to a size in all. The least recently used go first. */
export class DiskCache {
  readonly #folder: string
  readonly #maxBytes: number
  readonly #log: Logger
  readonly #sizes = new Map<string, number>()
  readonly #underWay = new Map<string, Promise<Buffer>>()
  #bytes = 0

  constructor(folder: string, maxBytes: number, log: Logger) {
    this.#folder = folder
    this.#maxBytes = maxBytes
    this.#log = log
    mkdirSync(folder, { recursive: true })
    // Whatever else is in the folder is not ours to remove.
    const files = readdirSync(folder)
      .filter((name) => /^[0-9a-f]{32}(\.partial)?$/.test(name))
      .map((name) => ({ name, ...statSync(join(folder, name)) }))
    for (const { name, size } of files.sort((a, b) => a.mtimeMs - b.mtimeMs)) {
      if (name.endsWith('.partial')) rmSync(join(folder, name))
      else this.#count(name, size)
    }
    this.#trim()
  }

  get bytes(): number {
    return this.#bytes
  }

  /** The bytes of a key. However many ask at once, they are read or made once. */
  get(key: string, make: () => Promise<Buffer>): Promise<Buffer> {
    const work = this.#underWay.get(key) ?? this.#load(key, make).finally(() => this.#underWay.delete(key))
    this.#underWay.set(key, work)
    return work
  }

  async #load(key: string, make: () => Promise<Buffer>): Promise<Buffer> {
    const path = join(this.#folder, key)
    const stored = this.#sizes.has(key) ? await readFile(path).catch(() => undefined) : undefined
    const bytes = stored ?? (await make())
    if (bytes.length > this.#maxBytes) return bytes
    try {
      if (!stored) {
        await writeFile(`${path}.partial`, bytes, { flush: true })
        await rename(`${path}.partial`, path)
      }
      this.#count(key, bytes.length)
      await this.#trim()
    } catch (err) {
      this.#log.warn({ err }, 'An image could not be cached.')
    }
    return bytes
  }

  #count(key: string, length: number): void {
    const size = Math.max(length, BLOCK_BYTES)
    this.#bytes += size - (this.#sizes.get(key) ?? 0)
    this.#sizes.delete(key)
    this.#sizes.set(key, size)
  }

  async #trim(): Promise<void> {
    const removals: Promise<void>[] = []
    for (const [key, size] of this.#sizes) {
      if (this.#bytes <= this.#maxBytes) break
      this.#sizes.delete(key)
      this.#bytes -= size
      removals.push(rm(join(this.#folder, key), { force: true }))
    }
    await Promise.allSettled(removals)
  }
}
