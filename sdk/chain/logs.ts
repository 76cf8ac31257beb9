import {
  type AbiEvent,
  type Address,
  type Client,
  formatLog,
  type GetLogsReturnType,
  parseEventLogs,
  toEventSelector,
} from 'viem'
import type { AtBlock, FromBlock } from '../types.js'
import { collect } from './logs/collect.js'
import { keyOf } from './logs/kept.js'
import type { LogFilter } from './logs/read-range.js'
import { scannerOf } from './logs/scanner.js'
import { pinBlock } from './read.js'
import { RpcFault } from './rpc/fault.js'

/** The decoded logs of some events. */
export type Logs<Events extends readonly AbiEvent[]> = GetLogsReturnType<undefined, Events, true>

/** Which logs to read. */
export interface ScanLogsOptions<Events extends readonly AbiEvent[]> extends FromBlock, AtBlock {
  address: Address | readonly Address[]
  events: Events
  /** Called after each range, with blocks read and blocks to read in all. */
  onProgress?: ((done: number, total: number) => void) | undefined
  /** Compares the logs up to a block with the state at that block, and gives a clause on how they differ, if they do. */
  check?: ((logs: Logs<Events>, blockNumber: bigint) => Promise<string | undefined>) | undefined
}

const CATCH_UPS = 3

async function scan<const Events extends readonly AbiEvent[]>(
  client: Client,
  options: ScanLogsOptions<Events>,
): Promise<Logs<Events>> {
  const { address, events, fromBlock = 0n, check } = options
  const { store, progress, source } = scannerOf(client)
  const filter: LogFilter = { address: [address].flat(), topics: [events.map((event) => toEventSelector(event))] }
  // What one node may have left out is not passed off as another's answer.
  const key = keyOf({ chain: client.chain?.id, ...filter, source: check ? undefined : source })
  const wanted = await pinBlock(client, options)

  let last = wanted
  for (let catchUps = 0, afresh = false; ; ) {
    const onProgress = options.onProgress ?? progress?.()
    const found = await collect(client, { filter, key, first: Number(fromBlock), last: Number(last), onProgress })
    const logs = parseEventLogs({ abi: events as readonly AbiEvent[], logs: found.logs.map((log) => formatLog(log)) })
    let difference: string | undefined
    try {
      difference = await check?.(logs as never, last)
    } catch (error) {
      if (!(error instanceof RpcFault && error.kind === 'pruned' && ++catchUps <= CATCH_UPS)) throw error
      // A scan can outlast its block's state. Logs that add up to a later state are right up to that block too.
      last = await pinBlock(client, {})
      continue
    }
    if (difference === undefined) return logs.filter(({ blockNumber }) => blockNumber <= wanted) as never
    store.set(key, undefined)
    if (afresh || !found.reused) {
      throw new RpcFault(`The RPC's logs from block ${fromBlock} on are incomplete: ${difference}.`, {
        kind: 'logs',
        hint: "A node that prunes may leave out old logs with no error. Use an RPC that keeps them all, and start no later than the diamond's first block.",
      })
    }
    afresh = true
  }
}

/** Reads all matching logs, oldest first, in ranges that the node serves. Final ones are kept for the next scan. */
export function scanLogs<const Events extends readonly AbiEvent[]>(
  client: Client,
  options: ScanLogsOptions<Events>,
): Promise<Logs<Events>> {
  const scanner = scannerOf(client)
  const logs = scanner.queue.then(() => scan(client, options))
  scanner.queue = logs.then(
    () => {},
    () => {},
  )
  return logs
}
