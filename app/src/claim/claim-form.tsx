import type { FormEvent, ReactNode } from 'react'
import { useConnection } from 'wagmi'
import type { Claim } from '../../../sdk/index.js'
import { AccountField, useAccountInput } from '../accounts/account-field.js'
import { AccountName } from '../accounts/account-name.js'
import { lastClaimed } from '../accounts/last-claimed.js'
import { useAppConfig } from '../config.js'
import { Waiting } from '../ui/loaded.js'
import { Failure, Notice } from '../ui/notice.js'
import { WalletButton } from '../wallet/wallet-button.js'
import type { Claiming } from './use-claim.js'

/** Asks which wallet a reward goes to: the connected one, or any address or name. */
export function ClaimForm({ claim, send }: { claim: Claim; send: Claiming['send'] }): ReactNode {
  const { chain } = useAppConfig()
  const { address: connected } = useConnection()
  const input = useAccountInput()
  // Offered and never filled in, since a claim is for good and a device may be shared.
  const last = connected || input.text || claim.status === 'skipped' ? undefined : lastClaimed()
  const offered = input.text.trim() ? undefined : connected

  async function onSubmit(event: FormEvent): Promise<void> {
    event.preventDefault()
    const account = offered ?? (await input.read())
    if (account) send.mutate(account)
  }

  return (
    <>
      {claim.status === 'skipped' && claim.account && (
        <Notice tone="warning">
          It could not go to <AccountName account={claim.account} />. {claim.detail} The reward is still yours: give
          another wallet.
        </Notice>
      )}
      <div className="card stack tight">
        <form className="stack tight" onSubmit={onSubmit}>
          <AccountField
            label="Wallet address or ENS name"
            input={input}
            help={
              connected
                ? 'Leave it empty for the wallet that is connected.'
                : 'It is free, and there is nothing to sign.'
            }
          />
          {last && (
            <button type="button" onClick={() => input.setText(last)}>
              <span>
                Use <AccountName account={last} /> again
              </span>
            </button>
          )}
          {send.error && <Failure error={send.error} />}
          {send.isPending ? (
            <Waiting>Claiming…</Waiting>
          ) : (
            <button type="submit" className="primary">
              {offered ? (
                <span>
                  Claim for <AccountName account={offered} />
                </span>
              ) : (
                'Claim reward'
              )}
            </button>
          )}
        </form>
        {!connected && <WalletButton prompt="Or connect a wallet" />}
      </div>
      <small>A reward is public: anyone can see, for good, that this wallet earned it, and when.</small>
      <details>
        <summary>I have no wallet yet</summary>
        <p className="quiet">
          There is no hurry: this link does not expire. Install a wallet app that works with {chain.name}, and come back
          with its address. You need no money in it. Do not give an address at an exchange, which would not show the
          reward. Whoever has the link can claim it, so keep it to yourself.
        </p>
      </details>
    </>
  )
}
