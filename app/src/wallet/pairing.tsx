import { useQuery } from '@tanstack/react-query'
import { type ReactNode, useEffect, useState } from 'react'
import type { Connector } from 'wagmi'
import { CopyLink } from '../ui/copy-link.js'
import { Waiting } from '../ui/loaded.js'
import { PAIRING_LINK } from './wallet-connect.js'

function QrCode({ text }: { text: string }): ReactNode {
  const { data: svg } = useQuery({
    queryKey: ['qr', text],
    queryFn: async () => (await import('uqr')).renderSVG(text, { border: 4 }),
    gcTime: 0,
  })
  return (
    svg && <img className="qr" src={`data:image/svg+xml,${encodeURIComponent(svg)}`} alt="QR code for your wallet" />
  )
}

/** WalletConnect's link: a code for a wallet on another device to scan, and a button for one on this device. */
export function Pairing({ connector }: { connector: Connector }): ReactNode {
  const [link, setLink] = useState<string>()
  useEffect(() => {
    const listen = ({ type, data }: { type: string; data?: unknown }): void => {
      if (type === PAIRING_LINK) setLink(String(data))
    }
    connector.emitter.on('message', listen)
    return () => connector.emitter.off('message', listen)
  }, [connector])
  if (!link) return <Waiting>Reaching WalletConnect…</Waiting>
  return (
    <div className="stack">
      <QrCode text={link} />
      <p className="quiet">
        Scan this with your wallet app. If the wallet is on this device, open it or paste the link in it.
      </p>
      <div className="options">
        <a className="button primary" href={link}>
          Open wallet
        </a>
        <CopyLink link={link} />
      </div>
    </div>
  )
}
