import { type ReactNode, useMemo, useState } from 'react'
import type { Address } from 'viem'
import { useConnection } from 'wagmi'
import { formatCount } from '../../../sdk/format.js'
import type { Holding, Season } from '../../../sdk/index.js'
import { useHoldings, useOverview } from '../data/chain.js'
import { links } from '../routes.js'
import { AddressText, typedAddress, useAccountName } from '../ui/address.js'
import { Choice } from '../ui/choice.js'
import { CopyLink } from '../ui/copy-link.js'
import { Loaded } from '../ui/loaded.js'
import { PageTitle } from '../ui/page-title.js'
import { Paged } from '../ui/paged.js'
import { AddressForm } from './address-form.js'
import { NoSeasons, Progress, RewardCard, SeasonHeading } from './parts.js'
import { rewardsOf } from './rewards.js'

const views = ['All', 'Held', 'Missing'] as const
type View = (typeof views)[number]

function SeasonShelf({ season, holdings, view }: { season: Season; holdings: Holding[]; view: View }): ReactNode {
  const rewards = useMemo(() => rewardsOf(season, holdings), [season, holdings])
  const cards = rewards.flatMap(({ id, held }): { id: number; holding?: Holding }[] => {
    if (held.length === 0) return view === 'Held' ? [] : [{ id }]
    return view === 'Missing' ? [] : held.map((holding) => ({ id: holding.id, holding }))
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
            {shown.map((card) => (
              <RewardCard key={card.id} season={season} {...card} />
            ))}
          </ul>
        )}
      </Paged>
    </section>
  )
}

function Shelves({ seasons, holdings }: { seasons: Season[]; holdings: Holding[] }): ReactNode {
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
      {seasons.map((season) => (
        <SeasonShelf key={season.id} season={season} holdings={holdings} view={view} />
      ))}
    </>
  )
}

function Collection({ account, own }: { account: Address; own: boolean }): ReactNode {
  const overview = useOverview()
  const holdings = useHoldings(account)
  const nameOf = useAccountName()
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
      <PageTitle eyebrow={own ? 'Your collection' : 'Collection'} title={nameOf(account)} actions={actions}>
        <AddressText address={account} />
      </PageTitle>
      <Loaded query={overview} label="Reading the seasons">
        {({ seasons }) => (
          <Loaded query={holdings} label="Reading the collection">
            {(held) => <Shelves seasons={seasons} holdings={held} />}
          </Loaded>
        )}
      </Loaded>
      <section className="stack">
        <h2 className="ruled">See another collection</h2>
        <AddressForm fields={{ Address: undefined }} submit="Show collection" link={links.collection} />
      </section>
    </>
  )
}

/** The collection of the address in the link, or else of the connected account. */
export function CollectionPage({ given }: { given: string | undefined }): ReactNode {
  const { address: connected } = useConnection()
  const account = given === undefined ? connected : typedAddress(given).address
  if (account) return <Collection account={account} own={account === connected} />
  return (
    <>
      <PageTitle title="Find a collection">
        See what any address has earned, in every season. You need no wallet.
      </PageTitle>
      <AddressForm fields={{ Address: given }} submit="Show collection" link={links.collection} />
    </>
  )
}
