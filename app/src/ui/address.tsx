import type { ReactNode } from 'react'
import type { Address, Hash } from 'viem'
import { useAppConfig } from '../config.js'
import { shortAddress } from '../format.js'

function ExplorerLink({ path, children }: { path: string; children: string }): ReactNode {
  const { explorerUrl } = useAppConfig().chain
  if (!explorerUrl) return <code>{children}</code>
  return (
    <a href={`${explorerUrl.replace(/\/+$/, '')}/${path}`} target="_blank" rel="noreferrer">
      <code>{children}</code>
    </a>
  )
}

export function AddressText({ address, short }: { address: Address; short?: boolean }): ReactNode {
  return <ExplorerLink path={`address/${address}`}>{short ? shortAddress(address) : address}</ExplorerLink>
}

export function TransactionText({ hash }: { hash: Hash }): ReactNode {
  return <ExplorerLink path={`tx/${hash}`}>{hash}</ExplorerLink>
}
