import type { ReactNode } from 'react'
import type { Claim } from '../../../sdk/index.js'
import { AccountText } from '../accounts/account-name.js'
import { TransactionText } from '../ui/address.js'
import { Waiting } from '../ui/loaded.js'
import { Notice } from '../ui/notice.js'

/** How far a reward has come, and why it waits if it does. */
export function Delivery({ claim: { status, account, detail, transaction } }: { claim: Claim }): ReactNode {
  return (
    <section className="card stack tight" aria-label="Delivery">
      <progress value={status === 'sent' ? 2 : 1} max={3} aria-label="Steps done" />
      <Waiting>{status === 'sent' ? 'Sent. Waiting for the chain…' : 'Claimed. Waiting to be sent…'}</Waiting>
      {detail && <Notice tone="warning">{detail} Your reward is kept for you meanwhile.</Notice>}
      {account && (
        <p>
          For <AccountText account={account} />
        </p>
      )}
      {transaction && (
        <small>
          Transaction <TransactionText hash={transaction} />
        </small>
      )}
      <small>You can close this page. The same link shows how it stands.</small>
    </section>
  )
}
