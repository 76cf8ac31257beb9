import type { Address } from 'viem'
import * as z from 'zod/mini'
import { StoaError } from './errors.js'
import { parseStored } from './stored.js'
import { addressField, countField } from './stored-fields.js'
import { isWebUrl } from './url.js'

/** The `config.json` that the web app reads when it opens. Everything in it is public. */
export interface AppConfig {
  version: 1
  /** `currency` is the symbol that a wallet gets when it adds the chain. Default: ETH. */
  chain: { id: number; name: string; rpcUrl: string; explorerUrl?: string | undefined; currency?: string | undefined }
  diamond: Address
  /** The diamond's first block. Roles are read from the logs since then. Default: 0. */
  fromBlock?: number | undefined
  /** The Safe that proposals are for. Default: the owner, if it is a Safe. */
  safe?: Address | undefined
  /** The IPFS gateway. */
  gateway: string
  /** What `stoa serve` runs, for history, holders and thumbnails: a URL, or a path from the page. */
  server?: string | undefined
  /** An RPC of Ethereum, for ENS names. */
  ensRpcUrl?: string | undefined
  /** Offers WalletConnect, with the id of your project there. `relayUrl` is a WebSocket URL. Default: WalletConnect's. */
  walletConnect?: { projectId: string; relayUrl?: string | undefined } | undefined
  /** Where each allowlist season's file is, by season id: a URL, or a path from the page. */
  allowlists?: Record<string, string> | undefined
  /** The same for the stages of each season's sale. A stage takes the file that has its root. */
  saleAllowlists?: Record<string, string[]> | undefined
  /** Accounts that a local Anvil signs for. Any other chain refuses them. */
  testAccounts?: { name: string; address: Address }[] | undefined
}

function isPublicUrl(value: unknown): boolean {
  return typeof value === 'string' && isWebUrl(value) && !new URL(value).username
}

const webUrl = z.custom<string>(isPublicUrl, 'is not an http:// or https:// URL without a user name')
const pathOrWebUrl = z.custom<string>(
  (value) =>
    typeof value === 'string' && URL.canParse(value, 'https://page/') && (isPublicUrl(value) || !URL.canParse(value)),
  'is neither a path nor an http:// or https:// URL',
)
const socketUrl = z.custom<string>(
  (value) => typeof value === 'string' && /^wss?:\/\//.test(value) && URL.canParse(value),
  'is not a ws:// or wss:// URL',
)
const projectId = z.custom<string>(
  (value) => typeof value === 'string' && /^[0-9a-f]{32}$/i.test(value),
  'is not 32 hex digits',
)

const schema = z.object({
  version: z.literal(1),
  chain: z.object({
    id: countField,
    name: z.string(),
    rpcUrl: webUrl,
    explorerUrl: z.optional(webUrl),
    currency: z.optional(z.string()),
  }),
  diamond: addressField,
  fromBlock: z.optional(countField),
  safe: z.optional(addressField),
  gateway: webUrl,
  server: z.optional(pathOrWebUrl),
  ensRpcUrl: z.optional(webUrl),
  walletConnect: z.optional(z.object({ projectId, relayUrl: z.optional(socketUrl) })),
  allowlists: z.optional(z.record(z.string(), pathOrWebUrl)),
  saleAllowlists: z.optional(z.record(z.string(), z.array(pathOrWebUrl))),
  testAccounts: z.optional(z.array(z.object({ name: z.string(), address: addressField }))),
})

const ANVIL_CHAIN_ID = 31337
const LOOPBACK_HOSTS = ['127.0.0.1', 'localhost', '[::1]']

/** Checks the web app's `config.json`. */
export function parseAppConfig(value: unknown): AppConfig {
  const config = parseStored('config.json', 1, schema, value)
  const isLocal = config.chain.id === ANVIL_CHAIN_ID && LOOPBACK_HOSTS.includes(new URL(config.chain.rpcUrl).hostname)
  if (config.testAccounts?.length && !isLocal) {
    throw new StoaError(`config.json has test accounts, which are only for chain ${ANVIL_CHAIN_ID} on loopback.`, {
      hint: 'Remove "testAccounts".',
    })
  }
  return config
}
