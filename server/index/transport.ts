import type { Requester, RpcRequest } from '../../sdk/chain/rpc/request.js'
import { rpcTransport } from '../../sdk/chain/rpc/transport.js'
import { createQueue } from '../queue.js'
import type { Job } from './job.js'
import { type RangeFilter, rangedLogs } from './log-ranges.js'

interface Head {
  number: string
  hash: string
}

const AT_ONCE = 10

/** The way by which Ponder reaches the chain. No head gets to it before `admit` has passed it. */
export function indexRequester({ rpcUrls, timeoutMs, local }: Job, admit: (head: number) => Promise<void>): Requester {
  const request = rpcTransport(rpcUrls, { timeoutMs })({}).request as Requester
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

  const queue = createQueue(AT_ONCE, Number.POSITIVE_INFINITY)
  return (body) => {
    const [first] = (body.params ?? []) as [RangeFilter | 'latest']
    if (body.method === 'eth_getBlockByNumber' && first === 'latest') return latest(body)
    return queue(() =>
      body.method === 'eth_getLogs' && first !== 'latest' && first.fromBlock ? logs(first) : request(body),
    )
  }
}
