// What a fork's Anvil reads the chain through. It gets the command's retries and fallbacks, and never the RPC's URL.
import { json } from 'node:stream/consumers'
import { type AbiEvent, numberToHex } from 'viem'
import { explainError, explained } from '../../sdk/chain/contract-error.js'
import { scanLogs } from '../../sdk/chain/logs.js'
import { pinBlock } from '../../sdk/chain/read.js'
import { RpcFault } from '../../sdk/chain/rpc/fault.js'
import { readNodeError } from '../../sdk/chain/rpc/node-error.js'
import type { RpcRequest } from '../../sdk/chain/rpc/request.js'
import { diamondAbi } from '../../sdk/generated/abi.js'
import { type LocalServer, serveLocally } from '../process/serve.js'
import type { DiamondConnection } from './diamond.js'

/** A relay that is running. */
export interface ForkRelay extends LocalServer {
  /** The first read that the chain did not answer. Anvil may have passed it off as a revert. */
  fault: () => Error | undefined
}

/** Each names its block last. */
const STATE = ['eth_getBalance', 'eth_getCode', 'eth_getTransactionCount', 'eth_getStorageAt']
const OTHER_READS = /^eth_(chainId|blockNumber|gasPrice|getBlockBy|getTransactionBy|getTransactionReceipt)/
const MOST_MOVES = 3

/** Every change to a diamond has one of these, but for a token's moving. */
const changes = diamondAbi.filter((item) => item.type === 'event' && !item.name.endsWith('Skipped')) as AbiEvent[]

/**
 * Reads state at the fork's block for as long as the node keeps it, and then at a newer one. Anvil asks for each value
 * once, so a comparison of before and after still holds, provided that the diamond is as it was.
 */
function stateReader(connection: DiamondConnection, forked: bigint): (request: RpcRequest) => Promise<unknown> {
  const { client, diamond, say } = connection
  let current = Promise.resolve(forked)

  async function moveOn(from: bigint, fault: RpcFault): Promise<bigint> {
    const blockNumber = await pinBlock(client, {})
    const [change] = await scanLogs(client, { address: diamond, events: changes, fromBlock: from + 1n, blockNumber })
    if (change) {
      const message = `${fault.message} The fork of block ${forked} cannot go on from a newer one: the diamond has changed since (${change.eventName} in block ${change.blockNumber}).`
      throw new RpcFault(message, { kind: 'pruned', hint: 'Run the command again, or give --rpc-url an archive node.' })
    }
    if (from === forked)
      say(`The RPC no longer keeps block ${forked}. The diamond is unchanged, so the fork reads on from newer blocks.`)
    return blockNumber
  }

  return async ({ method, params = [] }) => {
    for (let moves = 0; ; moves++) {
      const asked = current
      const block = await asked
      try {
        return await explained(
          client.request({ method, params: [...params.slice(0, -1), numberToHex(block)] } as never),
        )
      } catch (error) {
        if (!(error instanceof RpcFault && error.kind === 'pruned') || moves === MOST_MOVES) throw error
        if (current === asked) current = moveOn(block, error)
      }
    }
  }
}

/** Serves the reads of a fork of one block, on loopback. */
export async function startForkRelay(connection: DiamondConnection, forked: bigint): Promise<ForkRelay> {
  const readState = stateReader(connection, forked)
  let fault: Error | undefined

  async function answer(request: RpcRequest): Promise<object> {
    const { method } = request
    const params = request.params ?? []
    const isState = STATE.includes(method)
    if (!isState && !OTHER_READS.test(method)) return { error: { code: -32601, message: 'Method not found' } }
    const block = String(params.at(-1))
    const isOlder = /^0x[\da-f]{1,16}$/i.test(block) && BigInt(block) < forked
    try {
      const read =
        isState && !isOlder ? readState({ method, params }) : connection.client.request({ method, params } as never)
      return { result: await read }
    } catch (error) {
      if (isState || explainError(error) instanceof RpcFault) fault ??= explainError(error)
      return { error: { code: -32000, message: fault ? 'The chain gave no answer.' : readNodeError(error).text } }
    }
  }

  const server = await serveLocally("The fork's relay", 0, async (incoming, response) => {
    const request = (await json(incoming).catch(() => undefined)) as (RpcRequest & { id: unknown }) | undefined
    if (typeof request?.method !== 'string' || !Array.isArray(request.params ?? []))
      return response.writeHead(400).end()
    const body = JSON.stringify({ jsonrpc: '2.0', id: request.id, ...(await answer(request)) })
    return response.setHeader('content-type', 'application/json').end(body)
  })
  return { ...server, fault: () => fault }
}
