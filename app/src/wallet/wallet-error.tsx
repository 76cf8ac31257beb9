import type { ReactNode } from 'react'
import { Failure, Notice } from '../ui/notice.js'

/** EIP-1193's code for a request that the person turned down. */
const USER_REJECTED = 4001

function wasDeclined(error: unknown): boolean {
  if (typeof error !== 'object' || error === null) return false
  const { code, cause } = error as { code?: unknown; cause?: unknown }
  return code === USER_REJECTED || wasDeclined(cause)
}

/** What came of a request to the wallet that failed. Declining is a choice, so it is not shown as a fault. */
export function WalletError({ error }: { error: Error | null }): ReactNode {
  if (!error) return null
  if (wasDeclined(error)) return <Notice>You declined in your wallet. Nothing was sent.</Notice>
  return <Failure error={error} />
}
