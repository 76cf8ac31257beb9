import { type ReactNode, useState } from 'react'
import { type Connector, useConnect, useConnection, useConnectors, useDisconnect } from 'wagmi'
import { AddressText, useAccountName } from '../ui/address.js'
import { Dialog } from '../ui/dialog.js'
import { Waiting } from '../ui/loaded.js'
import { TEST_ACCOUNT } from './test-account.js'
import { WalletError } from './wallet-error.js'

/** Wallets that announce themselves, or else whichever one is at `window.ethereum`. */
function walletsAmong(connectors: readonly Connector[]): Connector[] {
  const wallets = connectors.filter(({ type }) => type !== TEST_ACCOUNT)
  const announced = wallets.filter(({ id }) => id !== 'injected')
  return announced.length === 0 && 'ethereum' in window ? wallets : announced
}

function WalletDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { address, connector: active } = useConnection()
  const connectors = useConnectors()
  const connect = useConnect()
  const disconnect = useDisconnect()
  const wallets = walletsAmong(connectors)
  const testAccounts = connectors.filter(({ type }) => type === TEST_ACCOUNT)

  async function choose(connector: Connector): Promise<void> {
    // wagmi would keep the old connection, and fall back to it on the next disconnect.
    if (active) await disconnect.mutateAsync()
    connect.mutate({ connector }, { onSuccess: onClose })
  }

  const buttons = (choices: Connector[]): ReactNode => (
    <div className="options">
      {choices.map((choice) => (
        <button key={choice.uid} type="button" disabled={choice.uid === active?.uid} onClick={() => choose(choice)}>
          {choice.id === 'injected' ? 'Browser wallet' : choice.name}
        </button>
      ))}
    </div>
  )

  return (
    <Dialog title={address ? 'Your account' : 'Connect a wallet'} onClose={onClose}>
      {address && (
        <div className="stack tight">
          <AddressText address={address} />
          <button type="button" onClick={() => disconnect.mutate({}, { onSuccess: onClose })}>
            Disconnect
          </button>
        </div>
      )}
      {wallets.length > 0 && buttons(wallets)}
      {wallets.length === 0 && !address && (
        <p className="quiet">This browser has no wallet. You need none to look at seasons and collections.</p>
      )}
      {testAccounts.length > 0 && (
        <div className="stack tight">
          <h3>Test accounts</h3>
          <p className="quiet">They exist only on this local chain, and need no wallet.</p>
          {buttons(testAccounts)}
        </div>
      )}
      {connect.isPending && <Waiting>Confirm in your wallet…</Waiting>}
      <WalletError error={connect.error} />
    </Dialog>
  )
}

/** Shows the connected account, and opens the choice of wallets. */
export function WalletButton({ prompt = 'Connect', primary }: { prompt?: string; primary?: boolean }): ReactNode {
  const { address } = useConnection()
  const nameOf = useAccountName()
  const [open, setOpen] = useState(false)
  return (
    <>
      <button type="button" className={primary ? 'primary' : 'wallet'} onClick={() => setOpen(true)}>
        {address && <span className="dot" />}
        {address ? nameOf(address) : prompt}
      </button>
      {open && <WalletDialog onClose={() => setOpen(false)} />}
    </>
  )
}
