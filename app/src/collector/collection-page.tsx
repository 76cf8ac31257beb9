import { type ReactNode, useMemo, useState } from 'react'
import type { Address } from 'viem'
import { useConnection } from 'wagmi'
import { formatCount } from '../../../sdk/format.js'
import type { Holding, Season } from '../../../sdk/index.js'
import { useAccountName } from '../accounts/account-name.js'
import { lastClaimed } from '../accounts/last-claimed.js'
import { useTypedAccount } from '../accounts/typed-account.js'
import { useAppConfig } from '../config.js'
import { useHoldings, useOverview } from '../data/chain.js'
import { KeepDates } from '../indexed/earned.js'
import { links } from '../routes.js'
import { isMirror } from '../tokens/token-source.js'
import { AddressText } from '../ui/address.js'
import { Choice } from '../ui/choice.js'
import { CopyLink } from '../ui/copy-link.js'
import { Loaded, Waiting } from '../ui/loaded.js'
import { PageTitle } from '../ui/page-title.js'
import { Paged } from '../ui/paged.js'
import { Activity } from './activity.js'
import { CollectionForm } from './find-forms.js'
import { MirroredTokens, NoSeasons, Progress, RewardCard, SeasonHeading } from './parts.js'
import { rewardsOf } from './rewards.js'
import { Spotlight } from './spotlight.js'

const views = ['All', 'Held', 'Missing'] as const
type View = (typeof views)[number]

interface Collector {
  account: Address
  holdings: Holding[]
}

function SeasonShelf({ account, holdings, season, view }: Collector & { season: Season; view: View }): ReactNode {
  const rewards = useMemo(() => rewardsOf(season, holdings), [season, holdings])
  // A reward keeps its card, and so its open dialog, as it comes and goes.
  const cards = rewards.flatMap(({ id, held }): { key: string; id: number; holding?: Holding }[] => {
    if (held.length === 0) return view === 'Held' ? [] : [{ key: `${id} 0`, id }]
    return view === 'Missing' ? [] : held.map((holding, index) => ({ key: `${id} ${index}`, id, holding }))
  })
  return (
    <section className="stack" aria-label={`Season ${season.id}`}>
      <SeasonHeading season={season}>
        <Progress rewards={rewards} label={`Progress in ${season.name}`} />
      </SeasonHeading>
      {cards.length === 0 && <p className="empty">Nothing {view.toLowerCase()} in this season.</p>}
      <Paged key={view} items={cards} label={`season ${season.id}`}>
        {(shown) => (
          <ul className="tokens shelf">
            {shown.map(({ key, id, holding }) => (
              <RewardCard key={key} account={account} season={season} id={id} holding={holding} />
            ))}
          </ul>
        )}
      </Paged>
    </section>
  )
}

function MirrorShelf({ account, holdings, season, view }: Collector & { season: Season; view: View }): ReactNode {
  const held = holdings.filter(({ seasonId }) => seasonId === season.id)
  if (held.length === 0 || view === 'Missing') return null
  return (
    <section className="stack" aria-label={`Season ${season.id}`}>
      <SeasonHeading season={season} />
      <MirroredTokens account={account} season={season} held={held} label={`season ${season.id}`} />
    </section>
  )
}

function Shelves({ account, holdings, seasons }: Collector & { seasons: Season[] }): ReactNode {
  const [view, setView] = useState<View>('All')
  if (seasons.length === 0) return <NoSeasons />
  const seasonsHeld = new Set(holdings.map(({ seasonId }) => seasonId)).size
  return (
    <>
      <div className="heading">
        {holdings.length > 0 ? (
          <p>
            {formatCount(holdings.length, 'token')} from {formatCount(seasonsHeld, 'season')}
          </p>
        ) : (
          <p>
            Nothing collected yet. <a href={links.mint}>Begin with the current season</a>.
          </p>
        )}
        <Choice label="Tokens to show" options={views} value={view} onChange={setView} />
      </div>
      {seasons.map((season) => {
        const Shelf = isMirror(season) ? MirrorShelf : SeasonShelf
        return <Shelf key={season.id} account={account} season={season} holdings={holdings} view={view} />
      })}
    </>
  )
}

function Collection({ account, own, query }: { account: Address; own: boolean; query: URLSearchParams }): ReactNode {
  const { server } = useAppConfig()
  const overview = useOverview()
  const holdings = useHoldings(account)
  const name = useAccountName(account)
  const actions = (
    <>
      <CopyLink link={links.collection(account)} />
      <a className="button" href={links.compare(account)}>
        Compare
      </a>
    </>
  )
  return (
    <>
      <PageTitle eyebrow={own ? 'Your collection' : 'Collection'} title={name} actions={actions}>
        <AddressText address={account} />
      </PageTitle>
      {server && <KeepDates account={account} />}
      <Loaded query={overview} label="Reading the seasons">
        {({ seasons }) => (
          <Loaded query={holdings} label="Reading the collection">
            {(held) => (
              <>
                <Spotlight account={account} seasons={seasons} holdings={held} query={query} />
                <Shelves account={account} seasons={seasons} holdings={held} />
                {server && <Activity account={account} seasons={seasons} />}
              </>
            )}
          </Loaded>
        )}
      </Loaded>
      <section className="stack">
        <h2 className="ruled">See another collection</h2>
        <CollectionForm />
      </section>
    </>
  )
}

/** The collection of the address or name in the link, or else of the connected account, or the one last claimed for. */
export function CollectionPage({ given, query }: { given: string | undefined; query: URLSearchParams }): ReactNode {
  const { address: connected } = useConnection()
  const { address: account, fault } = useTypedAccount(given ?? connected ?? lastClaimed())
  if (account) return <Collection key={account} account={account} own={account === connected} query={query} />
  if (!fault) return <Waiting>Looking up {given}…</Waiting>
  return (
    <>
      <PageTitle title="Find a collection">
        See what any address has earned, in every season. You need no wallet.
      </PageTitle>
      <CollectionForm given={given} />
    </>
  )
}
