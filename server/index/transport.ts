import { custom, type Transport } from 'viem'
import type { Requester, RpcRequest } from '../../sdk/chain/rpc/request.js'
import { rpcTransport } from '../../sdk/chain/rpc/transport.js'
import type { Job } from './job.js'
import { type RangeFilter, rangedLogs } from './log-ranges.js'

interface Head {
  number: string
  hash: string
}

/** The way by which Ponder reaches the chain. No head gets to it before `admit` has passed it. */
export function indexTransport({ rpcUrls, local }: Job, admit: (head: number) => Promise<void>): Transport {
  const request = rpcTransport(rpcUrls)({}).request as Requester
  const logs = rangedLogs(request)
  const patienceMs = local ? 1000 : 10_000
  let last: { head: Head; seenAt: number } | undefined
  let polling: Promise<Head | null> | undefined

  async function poll(body: RpcRequest): Promise<Head | null> {
    const head = (await request(body)) as Head | null
    if (!head) return head
    // Ponder takes a lower head for a reorg, and undoes blocks. It is more often a node that lags behind its fellows.
    if (last && Number(head.number) < Number(last.head.number) && Date.now() - last.seenAt < patienceMs)
      return last.head
    if (head.hash !== last?.head.hash) await admit(Number(head.number))
    last = { head, seenAt: Date.now() }
    return head
  }

  /** Ponder polls by the clock, so while a node is slow its polls share one request. It changes what it is given. */
  async function latest(body: RpcRequest): Promise<Head | null> {
    polling ??= poll(body).finally(() => {
      polling = undefined
    })
    return structuredClone(await polling)
  }

  return custom({
    request(body: RpcRequest) {
      const [first] = body.params ?? []
      if (body.method === 'eth_getBlockByNumber' && first === 'latest') return latest(body)
      return body.method === 'eth_getLogs' && (first as RangeFilter).fromBlock
        ? logs(first as RangeFilter)
        : request(body)
    },
  })
}
