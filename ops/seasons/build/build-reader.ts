import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { IpfsReader } from '../../../sdk/metadata/reader.js'
import type { BuildRecord } from './build-record.js'

/** Reads a build's metadata from disk, as it will be once it is published. */
export function buildReader(folder: string, { baseUri }: BuildRecord): IpfsReader {
  return {
    name: folder,
    async read(uri, limit) {
      const path = join(folder, 'metadata', uri.slice(baseUri.length))
      return uri.startsWith(baseUri) && existsSync(path) ? readFileSync(path).subarray(0, limit) : undefined
    },
    block: async () => undefined,
  }
}
