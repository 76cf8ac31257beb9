import { defineChain } from 'viem'
import { type Config, createConfig, http, injected } from 'wagmi'
import type { AppConfig } from '../../../sdk/index.js'
import { testAccount } from './test-account.js'

export function createWagmiConfig({ chain, testAccounts = [] }: AppConfig): Config {
  const { id, name, rpcUrl, currency = 'ETH' } = chain
  const nativeCurrency = { name: currency, symbol: currency, decimals: 18 }
  return createConfig({
    chains: [defineChain({ id, name, nativeCurrency, rpcUrls: { default: { http: [rpcUrl] } } })],
    transports: { [id]: http(rpcUrl) },
    connectors: [injected(), ...testAccounts.map(testAccount)],
    // Not every chain has Multicall3.
    batch: { multicall: false },
    // A contract could otherwise send the page to a host of its choosing.
    ccipRead: false,
    pollingInterval: 1_000,
  })
}
