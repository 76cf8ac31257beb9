import type { Client, RpcLog } from 'viem'
import { anchorAt, loadKept, saveKept } from './kept.js'
import { type LogFilter, readRange } from './read-range.js'
import { scannerOf } from './scanner.js'

/** What to collect, and under which key it is kept. */
export interface Collection {
  filter: LogFilter
  key: string
  first: number
  last: number
  onProgress: ((done: number, total: number) => void) | undefined
}

/** Newer blocks are read each time, so that an ordinary reorg does not spoil what is kept. */
const FINAL_AFTER = 64
const SAVE_EVERY_MS = 10_000

/** A range's logs: those that were kept, and the rest from the node. A scan that is stopped goes on where it was. */
export async function collect(client: Client, collection: Collection): Promise<{ logs: RpcLog[]; reused: boolean }> {
  const { filter, key, first, last, onProgress } = collection
  const { store } = scannerOf(client)
  // Before the logs are read, so that a reorg under the scan shows next time.
  const anchor = last - FINAL_AFTER >= first ? await anchorAt(client, last - FINAL_AFTER) : undefined
  const found = await loadKept(client, store, key)
  const kept = found && found.from <= last && first <= found.to + 1 ? found : undefined
  const from = Math.min(first, kept?.from ?? first)
  let to = kept?.to ?? first - 1
  const earlierBlocks = (kept?.from ?? first) - from
  const total = earlierBlocks + Math.max(0, last - to)

  const pages: RpcLog[][] = []
  for await (const page of readRange(client, filter, [from, from + earlierBlocks - 1])) {
    pages.push(page.logs)
    onProgress?.(page.to - from + 1, total)
  }
  pages.push(kept?.logs ?? [])

  let savedAt = Date.now()
  const save = (): void => {
    const newest = kept && kept.anchor.number >= (anchor?.number ?? 0) ? kept.anchor : anchor
    const isNews = newest !== kept?.anchor || earlierBlocks > 0 || (kept && kept.to < kept.anchor.number)
    if (newest && isNews && to >= from) saveKept(store, key, { from, to, anchor: newest, logs: pages.flat() })
    savedAt = Date.now()
  }
  try {
    for await (const page of readRange(client, filter, [to + 1, last])) {
      pages.push(page.logs)
      to = page.to
      onProgress?.(total - (last - to), total)
      if (Date.now() - savedAt > SAVE_EVERY_MS) save()
    }
  } finally {
    save()
  }
  const logs = pages.flat().filter(({ blockNumber }) => Number(blockNumber) >= first && Number(blockNumber) <= last)
  return { logs, reused: kept !== undefined }
}
