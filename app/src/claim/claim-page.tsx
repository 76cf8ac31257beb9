import { type ReactNode, useEffect } from 'react'
import { type Claim, ServerError } from '../../../sdk/index.js'
import { useAppConfig } from '../config.js'
import { useRefresh } from '../data/chain.js'
import { links } from '../routes.js'
import { Loaded } from '../ui/loaded.js'
import { Notice } from '../ui/notice.js'
import { PageTitle } from '../ui/page-title.js'
import { ClaimForm } from './claim-form.js'
import { ClaimedReward } from './claimed-reward.js'
import { Delivery } from './delivery.js'
import { type Claiming, useClaim } from './use-claim.js'

/** Leaves for the collection. The link's code goes from the address bar, and Back does not lead here again. */
function Arrived({ claim: { account, seasonId, ids } }: { claim: Claim }): ReactNode {
  const refresh = useRefresh()
  const link = `${links.reward(account ?? '', seasonId, ids)}&new`
  useEffect(() => {
    refresh()
    location.replace(link)
  }, [link, refresh])
  return null
}

function Step({ claim, claiming }: { claim: Claim; claiming: Claiming }): ReactNode {
  const { status, account, seasonId, ids, detail } = claim
  if (claim.claimable) return <ClaimForm claim={claim} send={claiming.send} />
  if (status === 'failed' || status === 'skipped') {
    return <Notice>{detail} If that is a surprise, ask whoever gave you the link.</Notice>
  }
  if (claiming.isFollowed) return status === 'delivered' ? <Arrived claim={claim} /> : <Delivery claim={claim} />
  return (
    <section className="card stack">
      <p>This link has done its work: its reward has a home. If that wallet is yours, there is nothing more to do.</p>
      {account && (
        <a className="button primary" href={links.reward(account, seasonId, ids)}>
          See the collection
        </a>
      )}
    </section>
  )
}

function headline({ claimable, status }: Claim, isFollowed: boolean): string {
  if (claimable) return 'You have earned a reward'
  if (status === 'failed' || status === 'skipped') return 'This reward cannot be delivered'
  return isFollowed ? 'Your reward is on its way' : 'This reward has been claimed'
}

function UnknownLink(): ReactNode {
  return (
    <PageTitle title="This link leads to no reward">
      It may be cut short, or a newer link may have replaced it. Open it again from the app where you earned it.
    </PageTitle>
  )
}

function NoDelivery(): ReactNode {
  return (
    <PageTitle title="Rewards cannot be claimed here just now">
      This site is not set up to deliver them. Keep your link, and tell whoever gave it to you.
    </PageTitle>
  )
}

function ClaimOf({ server, code }: { server: string; code: string }): ReactNode {
  const claiming = useClaim(server, code)
  const { error } = claiming.lookup
  if (error instanceof ServerError && (error.code === 'unknown-code' || error.status === 400)) return <UnknownLink />
  if (error instanceof ServerError && error.code === 'unknown-route') return <NoDelivery />
  return (
    <Loaded query={claiming.lookup} label="Finding your reward">
      {(claim) => (
        <>
          <PageTitle title={headline(claim, claiming.isFollowed)} />
          <ClaimedReward claim={claim} />
          {error && !claim.claimable && <Notice tone="warning">{error.message} This page keeps trying.</Notice>}
          <Step claim={claim} claiming={claiming} />
        </>
      )}
    </Loaded>
  )
}

/** Where a claim link leads: the reward, a wallet for it, its delivery, and then the collection. */
export function ClaimPage({ code }: { code: string | null }): ReactNode {
  const { server } = useAppConfig()
  if (!server) return <NoDelivery />
  return (
    <div className="claim stack">{code ? <ClaimOf key={code} server={server} code={code} /> : <UnknownLink />}</div>
  )
}
