// A hosted node can give a receipt before `latest` shows its block, and behind a load balancer the next request can
// reach a node that is further behind. So for a while after a receipt, `latest` becomes the number of a block that
// holds the write, which a node either has or says that it lacks.
import { type Hex, numberToHex } from 'viem'
import { pause } from '../../retry.js'
import { RpcFault, rpcAt } from './fault.js'
import type { Requester, RpcRequest } from './request.js'

/** The newest transaction whose receipt was seen. Clients of one URL can share it. */
export interface LastWrite {
  write?: { block: bigint; hash: Hex; seenAt: number } | undefined
}

/** Which of a method's parameters is its block. */
const BLOCK_AT: Readonly<Record<string, number>> = {
  eth_getBlockByNumber: 0,
  eth_call: 1,
  eth_estimateGas: 1,
  eth_simulateV1: 1,
  eth_getBalance: 1,
  eth_getCode: 1,
  eth_getTransactionCount: 1,
  eth_getStorageAt: 2,
}
/** Anvil's and Hardhat's, and that of `geth --dev`. */
export const DEV_CHAIN_IDS: readonly number[] = [31337, 1337]
/** No node is expected to lag for longer. */
const LAG_MS = 30_000
/** A write that no node has shown for this long was removed by a reorg. */
const GONE_MS = 5000
const POLL_MS = 200

/** Requests whose reads see every write whose receipt they have brought. */
export function afterWrites(next: Requester, host: string | undefined, last: LastWrite): Requester {
  let asking: Promise<bigint> | undefined
  let lastHead = -1n
  const recentWrite = (): LastWrite['write'] =>
    Date.now() - (last.write?.seenAt ?? 0) < LAG_MS ? last.write : undefined
  const askHead = (): Promise<bigint> => {
    asking ??= next({ method: 'eth_blockNumber' })
      .then((head) => BigInt(head as Hex))
      .finally(() => {
        asking = undefined
      })
    return asking
  }

  async function headAfter(write: NonNullable<LastWrite['write']>): Promise<bigint> {
    const startedAt = Date.now()
    for (let shownAt = startedAt; ; await pause(POLL_MS)) {
      const head = await askHead()
      if (head >= write.block) return head
      if (await next({ method: 'eth_getTransactionReceipt', params: [write.hash] })) shownAt = Date.now()
      // A development chain is put back to a snapshot at will.
      else if (
        Date.now() - shownAt > GONE_MS ||
        DEV_CHAIN_IDS.includes(Number(await next({ method: 'eth_chainId' })))
      ) {
        if (last.write === write) last.write = undefined
        return head
      }
      if (Date.now() - startedAt < LAG_MS) continue
      throw new RpcFault(`${rpcAt(host)} gave a receipt from block ${write.block}, and still shows block ${head}.`, {
        kind: 'behind',
        hint: 'Try again, or use an RPC that is in sync.',
      })
    }
  }

  /** A node that lacks a block says so with null, where for state it gives an error. */
  async function blockThatExists(request: RpcRequest): Promise<unknown> {
    for (const startedAt = Date.now(); ; await pause(POLL_MS)) {
      const block = await next(request)
      if (block || Date.now() - startedAt > GONE_MS) return block
    }
  }

  const read: Requester = async (request, options) => {
    const { method, params = [] } = request
    const write = recentWrite()
    if (write && method === 'eth_blockNumber') return numberToHex(await headAfter(write))
    const index = BLOCK_AT[method]
    if (index === undefined) return next(request, options)
    const tag = params[index] ?? 'latest'
    const at = (block: unknown): RpcRequest => ({ method, params: Object.assign([...params], { [index]: block }) })
    const ask = (block: Hex): Promise<unknown> => (index === 0 ? blockThatExists(at(block)) : next(at(block), options))

    if (write && tag === 'latest') return ask(numberToHex(await headAfter(write)))
    if (write && tag === 'pending' && method === 'eth_getTransactionCount') {
      const mined = (await ask(numberToHex(await headAfter(write)))) as Hex
      const pending = (await next(request, options)) as Hex
      return BigInt(pending) > BigInt(mined) ? pending : mined
    }
    const wasShown = typeof tag === 'string' && tag.startsWith('0x') && BigInt(tag) <= lastHead
    return wasShown ? ask(tag as Hex) : next(request, options)
  }

  return async (request, options) => {
    const result = await (options?.once ? next : read)(request, options)
    if (request.method === 'eth_blockNumber') lastHead = BigInt(result as Hex)
    const { blockNumber, transactionHash: hash } = (result ?? {}) as { blockNumber?: Hex; transactionHash?: Hex }
    const isNews = hash && blockNumber && BigInt(blockNumber) >= (recentWrite()?.block ?? 0n)
    if (isNews) last.write = { block: BigInt(blockNumber), hash, seenAt: Date.now() }
    return result
  }
}
