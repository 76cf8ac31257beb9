import { SignClient } from '@walletconnect/sign-client'
import { type Address, type Chain, getAddress, withTimeout } from 'viem'
import { type AppConfig, StoaError } from '../../../sdk/index.js'
import { DEFAULT_RELAY } from '../config.js'

const PATIENCE_MS = 20_000
const USER_DISCONNECTED = { code: 6000, message: 'User disconnected.' }

/** A WalletConnect session on one chain. */
export interface RemoteWallet {
  /** Nothing without a session. */
  account(): Address | undefined
  /** Shows a link, and waits for a wallet to take it. */
  pair(show: (link: string) => void): Promise<Address>
  request(request: { method: string; params?: unknown }): Promise<unknown>
  end(): void
}

/** The library would go on trying in silence. */
function promptly<Value>(work: Promise<Value>): Promise<Value> {
  const errorInstance = new StoaError('WalletConnect cannot be reached.', {
    hint: 'Check your connection, and try again.',
  })
  return withTimeout(() => work, { timeout: PATIENCE_MS, errorInstance })
}

/** Starts the library, with any session that this browser has kept. `onAccount` hears of the wallet's own changes. */
export async function openRemoteWallet(
  { projectId, relayUrl = DEFAULT_RELAY }: NonNullable<AppConfig['walletConnect']>,
  chain: Chain,
  onAccount: (account: Address | undefined) => void,
): Promise<RemoteWallet> {
  const chainId = `eip155:${chain.id}`
  const icons = [new URL('icon.svg', location.href).href]
  // Only the origin: the rest of the address may hold a claim's code.
  const metadata = { name: 'Stoa Seasons', description: 'Seasonal rewards', url: location.origin, icons }
  const client = await promptly(
    SignClient.init({ projectId, relayUrl, metadata, telemetryEnabled: false, logger: 'silent' }),
  )
  // It would load a frame from WalletConnect's Verify service for each message. The page talks only to the relay.
  client.core.verify.register = async () => ''

  function current(): { topic: string; account: Address } | undefined {
    for (const { topic, namespaces } of client.session.getAll().toReversed()) {
      const accounts = Object.values(namespaces).flatMap((namespace) => namespace.accounts)
      const found = accounts.find((account) => account.startsWith(`${chainId}:`))
      if (found) return { topic, account: getAddress(found.slice(chainId.length + 1)) }
    }
    return undefined
  }
  for (const event of ['session_update', 'session_delete', 'session_expire'] as const) {
    client.on(event, () => onAccount(current()?.account))
  }

  return {
    account: () => current()?.account,
    async pair(show) {
      const eip155 = {
        chains: [chainId],
        methods: ['eth_sendTransaction'],
        events: ['accountsChanged', 'chainChanged'],
      }
      const { uri = '', approval } = await promptly(client.connect({ optionalNamespaces: { eip155 } }))
      show(uri)
      await approval()
      const account = current()?.account
      if (!account)
        throw new StoaError(`That wallet has no account on ${chain.name}.`, { hint: 'Add the network to it.' })
      return account
    },
    async request({ method, params }) {
      const topic = current()?.topic
      if (!topic) throw new StoaError('The wallet is no longer connected.')
      return client.request({ topic, chainId, request: { method, params } })
    },
    end() {
      for (const { topic } of client.session.getAll()) {
        // If the relay cannot tell the wallet, this browser forgets the session all the same.
        client
          .disconnect({ topic, reason: USER_DISCONNECTED })
          .catch(() => client.session.delete(topic, USER_DISCONNECTED))
      }
    },
  }
}
