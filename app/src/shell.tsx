import { type ReactNode, useEffect, useRef } from 'react'
import { ActivityPage } from './admin/activity/activity-page.js'
import { AdminPage } from './admin/admin-page.js'
import { CreatePage } from './admin/create-page.js'
import { RewardsPage } from './admin/rewards/rewards-page.js'
import { useRights } from './admin/rights.js'
import { ClaimPage } from './claim/claim-page.js'
import { CollectionPage } from './collector/collection-page.js'
import { ComparePage } from './collector/compare-page.js'
import { useAppConfig } from './config.js'
import { LevelWatch } from './levels/level-watch.js'
import { MintPage } from './mint/mint-page.js'
import { VoucherPage } from './mint/voucher-page.js'
import { links, type Route, useRoute } from './routes.js'
import { GatewayNotice } from './tokens/gateway-notice.js'
import { Boundary } from './ui/boundary.js'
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
  if (page === 'collection') return <CollectionPage given={parts[0]} query={query} />
  if (page === 'claim') return <ClaimPage code={query.get('code')} />
  if (page === 'compare') return <ComparePage given={parts} />
  if (page === 'admin' && parts[0] === 'activity') return <ActivityPage />
  if (page === 'admin' && parts[0] === 'rewards') return <RewardsPage />
  if (page === 'admin') return parts[0] === 'create' ? <CreatePage /> : <AdminPage />
  return (
    <PageTitle title="There is no such page">
      The link may be cut short. <a href={links.mint}>See the current season</a>.
    </PageTitle>
  )
}

export function Shell(): ReactNode {
  const { chain } = useAppConfig()
  const route = useRoute()
  const rights = useRights().data
  const showsAdmin = route.page === 'admin' || rights?.owner || rights?.operator || rights?.guardian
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
          {tabs
            .filter(({ page }) => page !== 'admin' || showsAdmin)
            .map(({ page, label, href }) => (
              <a key={page} href={href} aria-current={page === route.page ? 'page' : undefined}>
                {label}
              </a>
            ))}
        </nav>
        <WalletButton />
      </header>
      <main ref={main} tabIndex={-1}>
        <div className="page" key={route.path}>
          {/* A claim asks nothing of the wallet but its address. */}
          {route.page !== 'claim' && <NetworkNotice />}
          <GatewayNotice />
          <Boundary>{pageFor(route)}</Boundary>
        </div>
      </main>
      <LevelWatch />
      <footer>Rewards are kept on {chain.name}.</footer>
    </>
  )
}
