import { numberToHex, UserRejectedRequestError } from 'viem'
import { type CreateConnectorFn, createConnector } from 'wagmi'
import type { AppConfig } from '../../../sdk/index.js'
import type { RemoteWallet } from './remote-wallet.js'

export const WALLET_CONNECT = 'wallet-connect'
/** The message by which the connector gives the link that a wallet scans or opens. */
export const PAIRING_LINK = 'pairing-link'

/** WalletConnect's codes for what a person turned down. */
function asDeclined(error: Error & { code?: number }): never {
  throw error.code !== undefined && error.code >= 5000 && error.code <= 5003
    ? new UserRejectedRequestError(error)
    : error
}

/** A wallet in another app or on another device. Its library is fetched only once it has been chosen. */
export function walletConnect(options: NonNullable<AppConfig['walletConnect']>): CreateConnectorFn {
  return createConnector(({ chains: [chain], emitter }) => {
    let opening: Promise<RemoteWallet> | undefined

    async function open(): Promise<RemoteWallet> {
      const { openRemoteWallet } = await import('./remote-wallet.js')
      return openRemoteWallet(options, chain, (account) => {
        if (account) return emitter.emit('change', { accounts: [account] })
        localStorage.removeItem(WALLET_CONNECT)
        emitter.emit('disconnect')
      })
    }

    function wallet(): Promise<RemoteWallet> {
      opening ??= open().catch((error) => {
        opening = undefined
        throw error
      })
      return opening
    }

    const provider = {
      request: async (request: { method: string; params?: unknown }) =>
        request.method === 'eth_chainId' ? numberToHex(chain.id) : (await wallet()).request(request).catch(asDeclined),
    }

    return {
      id: WALLET_CONNECT,
      type: WALLET_CONNECT,
      name: 'WalletConnect',
      async connect() {
        const remote = await wallet()
        const show = (data: string): void => emitter.emit('message', { type: PAIRING_LINK, data })
        const account = remote.account() ?? (await remote.pair(show).catch(asDeclined))
        localStorage.setItem(WALLET_CONNECT, 'chosen')
        // wagmi's type also covers accounts with capabilities, which this page never asks for.
        return { accounts: [account] as never, chainId: chain.id }
      },
      async disconnect() {
        localStorage.removeItem(WALLET_CONNECT)
        ;(await wallet()).end()
      },
      isAuthorized: async () =>
        localStorage.getItem(WALLET_CONNECT) !== null && (await wallet()).account() !== undefined,
      getAccounts: async () => [(await wallet()).account() ?? []].flat(),
      getChainId: async () => chain.id,
      getProvider: async () => provider,
      onAccountsChanged() {},
      onChainChanged() {},
      onDisconnect() {},
    }
  })
}
