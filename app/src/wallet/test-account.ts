import { type Address, createClient, http } from 'viem'
import { type CreateConnectorFn, createConnector } from 'wagmi'

export const TEST_ACCOUNT = 'test-account'

/** An account that the local Anvil signs for, as if it were a wallet. The page holds no key. */
export function testAccount({ name, address }: { name: string; address: Address }): CreateConnectorFn {
  return createConnector(({ chains: [chain] }) => ({
    id: `${TEST_ACCOUNT}-${address}`,
    type: TEST_ACCOUNT,
    name,
    async connect() {
      sessionStorage.setItem(TEST_ACCOUNT, address)
      // wagmi's type also covers accounts with capabilities, which this page never asks for.
      return { accounts: [address] as never, chainId: chain.id }
    },
    disconnect: async () => sessionStorage.removeItem(TEST_ACCOUNT),
    isAuthorized: async () => sessionStorage.getItem(TEST_ACCOUNT) === address,
    getAccounts: async () => [address],
    getChainId: async () => chain.id,
    getProvider: async () => createClient({ chain, transport: http() }),
    onAccountsChanged() {},
    onChainChanged() {},
    onDisconnect() {},
  }))
}
