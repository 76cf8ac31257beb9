import { type ReactNode, useState } from 'react'
import { type Connector, useConnect, useConnection, useConnectors, useDisconnect } from 'wagmi'
import { AccountName, AccountText } from '../accounts/account-name.js'
import { Dialog } from '../ui/dialog.js'
import { Waiting } from '../ui/loaded.js'
import { Pairing } from './pairing.js'
import { TEST_ACCOUNT } from './test-account.js'
import { WALLET_CONNECT } from './wallet-connect.js'
import { WalletError } from './wallet-error.js'

/** Wallets that announce themselves, or else whichever one is at `window.ethereum`. Then WalletConnect. */
function walletsAmong(connectors: readonly Connector[]): Connector[] {
  const injected = connectors.filter(({ type }) => type === 'injected')
  const announced = injected.filter(({ id }) => id !== 'injected')
  const inBrowser = announced.length === 0 && 'ethereum' in window ? injected : announced
  return [...inBrowser, ...connectors.filter(({ type }) => type === WALLET_CONNECT)]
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

  const pairing =
    connect.isPending && wallets.find((each) => each.type === WALLET_CONNECT && each === connect.variables.connector)
  if (pairing) {
    return (
      <Dialog title="Connect a wallet" onClose={onClose}>
        <Pairing connector={pairing} />
      </Dialog>
    )
  }
  return (
    <Dialog title={address ? 'Your account' : 'Connect a wallet'} onClose={onClose}>
      {address && (
        <div className="stack tight">
          <p>
            <AccountText account={address} />
          </p>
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
  const [open, setOpen] = useState(false)
  return (
    <>
      <button type="button" className={primary ? 'primary' : 'wallet'} onClick={() => setOpen(true)}>
        {address && <span className="dot" />}
        {address ? <AccountName account={address} /> : prompt}
      </button>
      {open && <WalletDialog onClose={() => setOpen(false)} />}
    </>
  )
}
