import { type ReactNode, useEffect, useRef } from 'react'
import { AdminPage } from './admin/admin-page.js'
import { CreatePage } from './admin/create-page.js'
import { CollectionPage } from './collector/collection-page.js'
import { ComparePage } from './collector/compare-page.js'
import { useAppConfig } from './config.js'
import { MintPage } from './mint/mint-page.js'
import { VoucherPage } from './mint/voucher-page.js'
import { links, type Route, useRoute } from './routes.js'
import { GatewayNotice } from './tokens/gateway-notice.js'
import { AddressText } from './ui/address.js'
import { PageTitle } from './ui/page-title.js'
import { NetworkNotice } from './wallet/network-notice.js'
import { WalletButton } from './wallet/wallet-button.js'

const tabs = [
  { page: 'mint', label: 'Mint', href: links.mint },
  { page: 'collection', label: 'Collection', href: links.collection() },
  { page: 'compare', label: 'Compare', href: links.compare() },
  { page: 'admin', label: 'Admin', href: links.admin },
]

function pageFor({ page, parts, query }: Route): ReactNode {
  const voucher = query.get('voucher')
  if (page === 'mint') return voucher === null ? <MintPage /> : <VoucherPage key={voucher} encoded={voucher} />
  if (page === 'collection') return <CollectionPage given={parts[0]} />
  if (page === 'compare') return <ComparePage given={parts} />
  if (page === 'admin') return parts[0] === 'create' ? <CreatePage /> : <AdminPage />
  return (
    <PageTitle title="There is no such page">
      The link may be cut short. <a href={links.mint}>See the current season</a>.
    </PageTitle>
  )
}

export function Shell(): ReactNode {
  const { chain, diamond } = useAppConfig()
  const route = useRoute()
  const main = useRef<HTMLElement>(null)

  // As after loading a page, the keyboard and screen readers start again from its top.
  useEffect(() => {
    const startOver = (): void => {
      scrollTo(0, 0)
      main.current?.focus({ preventScroll: true })
    }
    addEventListener('hashchange', startOver)
    return () => removeEventListener('hashchange', startOver)
  }, [])

  return (
    <>
      <header className="masthead">
        <a className="brand" href={links.mint}>
          <img src="icon.svg" alt="" width={28} height={28} />
          Stoa Seasons
        </a>
        <nav aria-label="Pages">
          {tabs.map(({ page, label, href }) => (
            <a key={page} href={href} aria-current={page === route.page ? 'page' : undefined}>
              {label}
            </a>
          ))}
        </nav>
        <WalletButton />
      </header>
      <main ref={main} tabIndex={-1}>
        <div className="page" key={route.path}>
          <NetworkNotice />
          <GatewayNotice />
          {pageFor(route)}
        </div>
      </main>
      <footer>
        {chain.name} · Diamond <AddressText address={diamond} short />
      </footer>
    </>
  )
}
