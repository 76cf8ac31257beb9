import { parseIpfsUri } from './location.js'
import type { IpfsReader } from './reader.js'

const MAX_ENTRIES = 200_000

/** The names in a published folder. Nothing if it is no folder, or if the reader does not serve raw blocks. */
export async function listFolder(reader: IpfsReader, uri: string, signal?: AbortSignal): Promise<string[] | undefined> {
  const path = parseIpfsUri(uri)
  if (!path) return undefined
  // Only folders made by hand need it, so a page does not load it up front.
  const { exporter } = await import('ipfs-unixfs-exporter')
  const blocks = {
    async *get(cid: { toString(): string }): AsyncGenerator<Uint8Array> {
      const block = await reader.block(cid.toString(), signal)
      if (!block) throw new Error('The block is not served.')
      yield block
    },
  }
  try {
    const folder = await exporter([path.cid, ...path.names].join('/'), blocks)
    if (folder.type !== 'directory') return undefined
    const names: string[] = []
    for await (const { name } of folder.entries()) if (names.push(name) >= MAX_ENTRIES) break
    return names
  } catch {
    signal?.throwIfAborted()
    return undefined
  }
}
