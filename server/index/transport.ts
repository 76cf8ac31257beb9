import { custom, type Transport } from 'viem'
import { rpcTransport } from '../../ops/chain/transport.js'
import type { Job } from './job.js'

interface Head {
  number: string
  hash: string
}

/** The way by which Ponder reaches the chain. No head gets to it before `admit` has passed it. */
export function indexTransport({ rpcUrl, local }: Job, admit: (head: number) => Promise<void>): Transport {
  const request = rpcTransport(rpcUrl)({}).request as (body: unknown) => Promise<unknown>
  const patienceMs = local ? 1000 : 10_000
  let last: { head: Head; seenAt: number } | undefined

  async function latest(body: unknown): Promise<Head | null> {
    const head = (await request(body)) as Head | null
    if (!head) return head
    // Ponder takes a lower head for a reorg, and undoes blocks. It is more often a node that lags behind its fellows.
    if (last && Number(head.number) < Number(last.head.number) && Date.now() - last.seenAt < patienceMs) {
      return structuredClone(last.head)
    }
    if (head.hash !== last?.head.hash) await admit(Number(head.number))
    // Ponder changes the blocks that it is given.
    last = { head: head.hash === last?.head.hash ? last.head : structuredClone(head), seenAt: Date.now() }
    return head
  }

  return custom({
    request: (body: { method: string; params?: unknown[] }) =>
      body.method === 'eth_getBlockByNumber' && body.params?.[0] === 'latest' ? latest(body) : request(body),
  })
}
