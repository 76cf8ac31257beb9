import type { ReactNode } from 'react'
import { useConnection, useSwitchChain } from 'wagmi'
import { useAppConfig } from '../config.js'
import { Notice } from '../ui/notice.js'
import { WalletError } from './wallet-error.js'

export function useWrongNetwork(): boolean {
  const { chainId, isConnected } = useConnection()
  return useAppConfig().chain.id !== chainId && isConnected
}

/** Shows only while the wallet is on another chain. Reads go on meanwhile, since they never use the wallet. */
export function NetworkNotice(): ReactNode {
  const { chain } = useAppConfig()
  const switchChain = useSwitchChain()
  if (!useWrongNetwork()) return null
  const action = (
    <button type="button" onClick={() => switchChain.mutate({ chainId: chain.id })}>
      Switch to {chain.name}
    </button>
  )
  return (
    <div className="stack tight">
      <Notice tone="warning" action={action}>
        Your wallet is on another network.
      </Notice>
      <WalletError error={switchChain.error} />
    </div>
  )
}
