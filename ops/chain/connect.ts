import { resolve } from 'node:path'
import { type Chain, createPublicClient, defineChain, type PublicClient, type Transport } from 'viem'
import { explained } from '../../sdk/chain/contract-error.js'
import { configureScans } from '../../sdk/chain/logs/scanner.js'
import { DEV_CHAIN_IDS } from '../../sdk/chain/rpc/after-writes.js'
import { NoChain } from '../../sdk/chain/rpc/fault.js'
import { ONCE } from '../../sdk/chain/rpc/request.js'
import { transportAfter } from '../../sdk/chain/rpc/transport.js'
import { StoaError } from '../../sdk/errors.js'
import { isWebUrl } from '../../sdk/url.js'
import type { RpcOptions } from '../cli/chain-options.js'
import { note } from '../cli/output.js'
import { hideUrlSecrets } from '../cli/secrets.js'
import { parseSeconds } from '../input/flag-values.js'
import { lastWriteAt } from './cache.js'
import { scanSettings } from './log-scans.js'

/** A chain that answered. */
export interface Connection {
  client: PublicClient<Transport, Chain>
  chainId: number
  /** Whether it is a development chain on this machine. A tunnel to a real chain, or a fork with its id, is not. */
  local: boolean
  /** May hold a secret: never print or store it. */
  rpcUrl: string
  /** The same, and then its fallbacks. */
  rpcUrls: readonly string[]
  /** The folder that holds `deployments/`. */
  cwd: string
  /** Reports progress, unless that was turned off. */
  say: (text: string) => void
}

const DEFAULT_RPC_URL = 'http://127.0.0.1:8545'
/** A URL can hold commas too, so one counts only before a scheme. */
const BETWEEN_URLS = /\s*,\s*(?=[a-z]+:\/\/|$)/i

/** Whether a chain is a development chain on this machine. */
export function isLocalChain(rpcUrl: string, chainId: number): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/.test(new URL(rpcUrl).hostname) && DEV_CHAIN_IDS.includes(chainId)
}

async function readChainId(transport: Transport): Promise<number> {
  const { request } = transport({})
  // Without retries at first, so that a chain that is not running is reported at once.
  const id = await request({ method: 'eth_chainId' }, ONCE).catch((error: unknown) => {
    if (error instanceof NoChain) throw error
    return explained(request({ method: 'eth_chainId' }))
  })
  if (Number.isSafeInteger(Number(id)) && Number(id) > 0) return Number(id)
  throw new StoaError('The RPC gave no chain id, so it is not that of an Ethereum chain.', { hint: 'Check --rpc-url.' })
}

/** Reaches the chain that the flags name. */
export async function connect(options: RpcOptions): Promise<Connection> {
  const [rpcUrl = DEFAULT_RPC_URL, ...fallbacks] = (options.rpcUrl ?? '').trim().split(BETWEEN_URLS).filter(Boolean)
  const rpcUrls = [rpcUrl, ...fallbacks]
  for (const url of rpcUrls) hideUrlSecrets(url)
  if (!rpcUrls.every(isWebUrl)) {
    throw new StoaError(`${fallbacks.length > 0 ? 'An' : 'The'} RPC URL is not an http:// or https:// URL.`, {
      hint: 'Check --rpc-url or STOA_RPC_URL.',
    })
  }
  const say = options.quiet ? (): void => {} : note
  const timeoutMs = parseSeconds(process.env.STOA_RPC_TIMEOUT || '20', 'STOA_RPC_TIMEOUT')
  const transport = transportAfter(lastWriteAt(rpcUrl), rpcUrls, {
    timeoutMs,
    patienceMs: options.patienceMs,
    onWait: say,
  })
  const chainId = await readChainId(transport)
  const local = rpcUrls.every((url) => isLocalChain(url, chainId))
  const chain = defineChain({
    id: chainId,
    name: `chain ${chainId}`,
    nativeCurrency: { name: 'Ether', symbol: 'ETH', decimals: 18 },
    rpcUrls: { default: { http: [] } },
    // Lasts through six full blocks. Only the real base fee is paid.
    fees: { baseFeeMultiplier: 2 },
  })
  // CCIP-Read would let any contract that is called have this process fetch a URL.
  const client = createPublicClient({
    chain,
    transport,
    cacheTime: 0,
    ccipRead: false,
    pollingInterval: local ? 20 : 1000,
  })
  configureScans(client, scanSettings(rpcUrls, say, options.quiet ?? false))
  return { client, chainId, local, rpcUrl, rpcUrls, cwd: resolve(options.cwd ?? '.'), say }
}
