import { type Address, type Client, type Hex, numberToHex, type RpcLog } from 'viem'
import { explainError } from '../contract-error.js'
import { RpcFault, RpcTimeout } from '../rpc/fault.js'
import { steady } from '../rpc/steady.js'
import { RangeLimit } from './range-limit.js'
import { scannerOf } from './scanner.js'

/** Which logs. */
export interface LogFilter {
  address: Address[]
  topics: [Hex[]]
}

const LONG_SCAN_REQUESTS = 500
/** By then the limit is known, and the pace. */
const JUDGED_AFTER = 5
const MOST_TIMEOUTS = 3

/** The logs from one block to another, in pages as wide as the node serves. Each page comes with its last block. */
export async function* readRange(
  client: Client,
  filter: LogFilter,
  [first, last]: readonly [number, number],
): AsyncGenerator<{ logs: RpcLog[]; to: number }> {
  const scanner = scannerOf(client)
  const { limit, onLongScan } = scanner
  const startedAt = Date.now()
  let pages = 0
  let timeouts = 0
  for (let from = first, requests = 1; from <= last; requests++) {
    const span = Math.min(limit.span, last - from + 1)
    const range = { fromBlock: numberToHex(from), toBlock: numberToHex(from + span - 1) }
    let logs: RpcLog[]
    try {
      logs = await steady(client).request({ method: 'eth_getLogs', params: [{ ...filter, ...range }] })
    } catch (cause) {
      const error = explainError(cause)
      // A range may be too wide to be answered in time. No other failure of the node's is mended by a narrower one.
      if (error instanceof RpcFault && !(error instanceof RpcTimeout && ++timeouts <= MOST_TIMEOUTS)) throw error
      if (span === 1) {
        // So it was not the width that the node refused.
        scanner.limit = new RangeLimit()
        const message = `The RPC would not give the logs of block ${from}: ${error.message}`
        throw new RpcFault(message, { kind: 'refused', hint: 'Try again, or use another RPC.', cause })
      }
      limit.onRefused(span, cause)
      continue
    }
    if (!Array.isArray(logs))
      throw new RpcFault('The RPC gave no list of logs.', { hint: 'Try again, or use another.' })
    limit.onServed(span)
    timeouts = 0
    from += span
    const left = Math.ceil((last - from + 1) / limit.span)
    if (++pages === JUDGED_AFTER && left > LONG_SCAN_REQUESTS) {
      const seconds = (left * (Date.now() - startedAt)) / requests / 1000
      onLongScan?.({ blocks: last - first + 1, span: limit.span, requests: left + pages, seconds })
    }
    yield { logs: logs.filter(({ removed }) => !removed), to: from - 1 }
  }
}
