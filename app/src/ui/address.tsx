import type { ReactNode } from 'react'
import type { Address, Hash } from 'viem'
import { readAddress } from '../../../sdk/address.js'
import { useAppConfig } from '../config.js'
import { shortAddress } from '../format.js'

/** An address that a person typed, or a sentence on why it is none. */
export function typedAddress(text: string): { address?: Address; fault?: string } {
  if (!text.trim()) return { fault: 'Enter an address.' }
  const read = readAddress(text.trim())
  return 'fault' in read ? { fault: read.fault.replace(/^(?=is |has )/, 'This ') } : read
}

/** What to call an account: a test account's name, or else its address in short. */
export function useAccountName(): (account: Address) => string {
  const { testAccounts } = useAppConfig()
  return (account) => testAccounts?.find(({ address }) => address === account)?.name ?? shortAddress(account)
}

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
