import { defineChain } from 'viem'
import { type Config, createConfig, injected } from 'wagmi'
import { rpcTransport } from '../../../sdk/chain/rpc/transport.js'
import type { AppConfig } from '../../../sdk/index.js'
import { testAccount } from './test-account.js'
import { walletConnect } from './wallet-connect.js'

/** A person is watching, and every read is made again soon. */
const PATIENCE_MS = 20_000

export function createWagmiConfig({ chain, walletConnect: remote, testAccounts = [] }: AppConfig): Config {
  const { id, name, rpcUrl, currency = 'ETH' } = chain
  const nativeCurrency = { name: currency, symbol: currency, decimals: 18 }
  return createConfig({
    chains: [defineChain({ id, name, nativeCurrency, rpcUrls: { default: { http: [rpcUrl] } } })],
    transports: { [id]: rpcTransport(rpcUrl, { patienceMs: PATIENCE_MS }) },
    connectors: [injected(), ...(remote ? [walletConnect(remote)] : []), ...testAccounts.map(testAccount)],
    // Not every chain has Multicall3.
    batch: { multicall: false },
    // A contract could otherwise send the page to a host of its choosing.
    ccipRead: false,
    pollingInterval: 1_000,
  })
}
