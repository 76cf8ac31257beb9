import {
  type Abi,
  type Address,
  type Chain,
  createPublicClient,
  createTestClient,
  decodeErrorResult,
  formatTransactionReceipt,
  http,
  numberToHex,
  type PublicClient,
  parseEther,
  type RpcTransactionReceipt,
  type TestClient,
  type TransactionReceipt,
  type Transport,
} from 'viem'
import { ContractError, explained } from '../../sdk/chain/contract-error.js'
import { type Call, MAX_TRANSACTION_GAS, simulateCall } from '../../sdk/chain/write.js'
import { StoaError } from '../../sdk/errors.js'
import { formatNumber } from '../../sdk/format.js'
import { type Anvil, startAnvil } from '../process/anvil.js'
import type { DiamondConnection } from './diamond.js'
import { startForkRelay } from './fork-relay.js'

/** A private copy of a chain, on which any account can be made to send. */
export interface Fork {
  diamond: Address
  client: PublicClient<Transport, Chain>
  anvil: TestClient<'anvil'>
  /** A refusal rejects with a `ContractError`. */
  send: (from: Address, call: Call) => Promise<TransactionReceipt>
  /** An error's message, in which an error of the build's own facets has its name. */
  explain: (error: Error) => string
  /** Runs a call under one of Anvil's tracers, and keeps nothing. */
  trace: <Result>(from: Address, call: Call, tracer: object) => Promise<Result>
}

const GAS_MONEY = parseEther('1000')
/** Each slot that a call touches for the first time is a request to the real chain. */
const TIMEOUT = 600_000

function explainWith(abi: Abi, error: Error): string {
  if (!(error instanceof ContractError) || error.errorName) return error.message
  try {
    const { errorName, args = [] } = decodeErrorResult({ abi, data: error.data })
    return `The call reverted: ${errorName}(${args.join(', ')}).`
  } catch {
    return error.message
  }
}

async function openFork(url: string, { diamond, client: { chain } }: DiamondConnection, abi: Abi): Promise<Fork> {
  const transport = http(url, { timeout: TIMEOUT, retryCount: 0 })
  const client = createPublicClient({ chain, transport, cacheTime: 0, ccipRead: false })
  const anvil = createTestClient({ mode: 'anvil', transport })
  const request = <Result>(method: string, ...params: unknown[]): Promise<Result> =>
    explained(client.request({ method, params } as never))
  const { gasLimit } = await explained(client.getBlock())
  const gas = numberToHex(Math.min(Number(gasLimit), MAX_TRANSACTION_GAS))

  async function send(from: Address, { to, data }: Call): Promise<TransactionReceipt> {
    await anvil.setBalance({ address: from, value: GAS_MONEY })
    const receipt = await request<RpcTransactionReceipt>('eth_sendTransactionSync', { from, to, data, gas })
    if (receipt.status === '0x1') return formatTransactionReceipt(receipt)
    await simulateCall(client, { from, to, data })
    throw new StoaError(`A call to ${to} needs more than the ${formatNumber(Number(gas))} gas of a transaction.`)
  }
  return {
    diamond,
    client,
    anvil,
    send,
    explain: (error) => explainWith(abi, error),
    trace: (from, { to, data }, tracer) => request('debug_traceCall', { from, to, data, gas }, 'latest', tracer),
  }
}

/** Runs `work` on a fork of the chain at a block. Nothing that it does reaches the chain. `abi` names more errors. */
export async function withFork<Value>(
  connection: DiamondConnection,
  { blockNumber, abi = [] }: { blockNumber: bigint; abi?: Abi },
  work: (fork: Fork) => Promise<Value>,
): Promise<Value> {
  const relay = await startForkRelay(connection, blockNumber)
  let anvil: Anvil | undefined
  try {
    anvil = await startAnvil({
      args: [
        ...['--fork-url', relay.url, '--fork-block-number', String(blockNumber)],
        // The relay waits and retries.
        ...['--timeout', String(TIMEOUT), '--retries', '0', '--no-rate-limit'],
        // Its cache would outlive a reset of a local chain.
        '--no-storage-caching',
        ...['--auto-impersonate', '--no-cors'],
      ],
    })
    const value = await work(await openFork(anvil.url, connection, abi))
    if (relay.fault()) throw relay.fault()
    return value
  } catch (error) {
    throw relay.fault() ?? error
  } finally {
    await anvil?.stop()
    await relay.close()
  }
}
