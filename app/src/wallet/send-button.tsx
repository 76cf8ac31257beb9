import { type ReactNode, use, useEffect } from 'react'
import type { TransactionReceipt } from 'viem'
import { useConnection } from 'wagmi'
import { type Call, ContractError } from '../../../sdk/index.js'
import { TransactionText } from '../ui/address.js'
import { DoneContext } from '../ui/dialog.js'
import { Waiting } from '../ui/loaded.js'
import { Notice } from '../ui/notice.js'
import { Fee } from './fee.js'
import { NetworkNotice, useWrongNetwork } from './network-notice.js'
import { useSend } from './use-send.js'
import { WalletButton } from './wallet-button.js'
import { WalletError } from './wallet-error.js'

interface SendButtonProps {
  call: Call
  label: string
  /** Why the call cannot be made. It is shown in place of the button. */
  obstacle?: ReactNode
  /** Leads back to the choices that made the call, until it is sent. */
  back?: () => void
  /** What to say once it is on chain. */
  done: ReactNode | ((receipt: TransactionReceipt) => ReactNode)
  /** The label of a button that starts over, after that. */
  again?: string | undefined
}

/** Takes a call from connecting a wallet to its receipt, and says at each step where it stands. */
export function SendButton({ call, label, obstacle, back, done, again }: SendButtonProps): ReactNode {
  const { address } = useConnection()
  const wrongNetwork = useWrongNetwork()
  const { mutate, reset, data: receipt, isPending, isSuccess, isIdle, error, hash } = useSend()
  const setDone = use(DoneContext)
  useEffect(() => setDone(isSuccess), [isSuccess, setDone])

  function next(): ReactNode {
    if (isPending) return <Waiting>{hash ? 'Sent. Waiting for the chain…' : 'Confirm in your wallet…'}</Waiting>
    if (receipt) {
      const action = again && (
        <button type="button" onClick={reset}>
          {again}
        </button>
      )
      return (
        <Notice tone="good" action={action}>
          {typeof done === 'function' ? done(receipt) : done}
        </Notice>
      )
    }
    if (obstacle) return <Notice>{obstacle}</Notice>
    if (!address) return <WalletButton prompt="Connect a wallet" primary />
    if (wrongNetwork) return <NetworkNotice />
    return (
      <>
        <button type="button" className="primary" onClick={() => mutate(call)}>
          {label}
        </button>
        <Fee call={call} account={address} />
      </>
    )
  }

  return (
    <div className="stack tight" aria-live="polite">
      {hash && error instanceof ContractError ? (
        <Notice tone="bad">
          The transaction reverted. {error.message} {error.hint}
        </Notice>
      ) : (
        <WalletError error={error} />
      )}
      {next()}
      {back && !isPending && !isSuccess && (
        <button type="button" onClick={back}>
          Back
        </button>
      )}
      {hash && !isIdle && (
        <small>
          Transaction <TransactionText hash={hash} />
        </small>
      )}
    </div>
  )
}
