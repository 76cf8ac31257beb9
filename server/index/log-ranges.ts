import { toHex } from 'viem'
import { RpcFault, RpcTimeout } from '../../sdk/chain/rpc/fault.js'
import type { Requester } from '../../sdk/chain/rpc/request.js'

/** The filter of an `eth_getLogs` over a range. */
export interface RangeFilter {
  fromBlock: string
  toBlock: string
}

/** After this many full ranges were served, a wider one is tried: the refusal may have come from a busy stretch. */
const GROW_AFTER = 8

/** Reads logs in ranges that the node takes. Ponder knows only some providers' words for too wide a range. */
export function rangedLogs(request: Requester): (filter: RangeFilter) => Promise<unknown[]> {
  let span = Number.POSITIVE_INFINITY
  let served = 0
  return async (filter) => {
    const pages: unknown[][] = []
    for (let from = Number(filter.fromBlock), last = Number(filter.toBlock); from <= last; ) {
      const width = Math.min(span, last - from + 1)
      try {
        const params = [{ ...filter, fromBlock: toHex(from), toBlock: toHex(from + width - 1) }]
        pages.push((await request({ method: 'eth_getLogs', params })) as unknown[])
        from += width
        if (width === span && ++served % GROW_AFTER === 0) span = Math.ceil(span * 1.25)
      } catch (error) {
        if (width === 1 || (error instanceof RpcFault && !(error instanceof RpcTimeout))) throw error
        span = Math.min(span, Math.floor(width / 2))
        served = 0
      }
    }
    return pages.flat()
  }
}
