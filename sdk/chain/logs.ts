import type { AbiEvent, Address, Client, GetLogsReturnType } from 'viem'
import { getLogs } from 'viem/actions'
import { StoaError } from '../errors.js'
import type { AtBlock, FromBlock } from '../types.js'
import { explainError } from './contract-error.js'
import { pinBlock } from './read.js'

/** Which logs to read. */
export interface ScanLogsOptions<Events extends readonly AbiEvent[]> extends FromBlock, AtBlock {
  address: Address
  events: Events
  /** Called after each range, with blocks read and blocks in all. */
  onProgress?: ((done: number, total: number) => void) | undefined
}

/** After this many ranges in a row were served, the range is doubled: the refusal may have come from a busy stretch. */
const GROW_AFTER = 8

/**
 * Reads all matching logs, oldest first. Providers limit a request by blocks or by results, each in its own words, so
 * any refusal halves the range.
 */
export async function scanLogs<const Events extends readonly AbiEvent[]>(
  client: Client,
  options: ScanLogsOptions<Events>,
): Promise<GetLogsReturnType<undefined, Events, true>> {
  const { address, events, fromBlock: first = 0n, onProgress } = options
  const last = await pinBlock(client, options)
  const pages: unknown[][] = []
  let span = last - first + 1n
  let served = 0
  for (let fromBlock = first; fromBlock <= last; ) {
    const toBlock = fromBlock + span > last ? last : fromBlock + span - 1n
    try {
      pages.push(
        await getLogs(client, { address, events: events as readonly AbiEvent[], fromBlock, toBlock, strict: true }),
      )
    } catch (cause) {
      if (toBlock === fromBlock) {
        throw new StoaError(`The RPC would not give the logs of block ${fromBlock}: ${explainError(cause).message}`, {
          hint: 'Try again, or use another RPC.',
          cause,
        })
      }
      span = (toBlock - fromBlock + 1n) / 2n
      served = 0
      continue
    }
    fromBlock = toBlock + 1n
    if (++served % GROW_AFTER === 0) span *= 2n
    onProgress?.(Number(fromBlock - first), Number(last - first) + 1)
  }
  return pages.flat() as never
}
