import { type ReactNode, useMemo, useState } from 'react'
import type { Address } from 'viem'
import { useConnection } from 'wagmi'
import { formatNumber } from '../../../sdk/format.js'
import type { Holding, Season } from '../../../sdk/index.js'
import { AccountLink, useAccountName } from '../accounts/account-name.js'
import { useTypedAccount } from '../accounts/typed-account.js'
import { useHoldings, useOverview } from '../data/chain.js'
import { links } from '../routes.js'
import { isMirror } from '../tokens/token-source.js'
import { Choice } from '../ui/choice.js'
import { CopyLink } from '../ui/copy-link.js'
import { Loaded, Waiting } from '../ui/loaded.js'
import { PageTitle } from '../ui/page-title.js'
import { Paged } from '../ui/paged.js'
import { CompareForm } from './find-forms.js'
import { MirroredTokens, NoSeasons, Progress, RewardCard, SeasonHeading } from './parts.js'
import { isHeld, rewardsOf } from './rewards.js'

const views = ['All', 'Differences'] as const
type View = (typeof views)[number]

interface Side {
  account: Address
  holdings: Holding[]
}

interface ComparisonProps {
  season: Season
  left: Side
  right: Side
  view: View
}

/** No two accounts hold the same token of a mirror, so each side lists its own. */
function MirrorComparison({ season, left, right }: ComparisonProps): ReactNode {
  const sides = [left, right].map(({ account, holdings }) => ({
    account,
    held: holdings.filter(({ seasonId }) => seasonId === season.id),
  }))
  if (sides.every(({ held }) => held.length === 0)) return null
  return (
    <section className="stack" aria-label={`Season ${season.id}`}>
      <SeasonHeading season={season} />
      <div className="sides">
        {sides.map(({ account, held }, side) => (
          <div key={side} className="card stack">
            <h3>
              <AccountLink account={account} />
            </h3>
            {held.length === 0 && <p className="quiet">None held.</p>}
            <MirroredTokens
              account={account}
              season={season}
              held={held}
              label={`season ${season.id}, side ${side + 1}`}
            />
          </div>
        ))}
      </div>
    </section>
  )
}

function SeasonComparison({ season, left, right, view }: ComparisonProps): ReactNode {
  const ofLeft = useMemo(() => rewardsOf(season, left.holdings), [season, left.holdings])
  const ofRight = useMemo(() => rewardsOf(season, right.holdings), [season, right.holdings])
  const places = [...ofLeft.keys()]
  const shared = places.filter((place) => isHeld(ofLeft[place]) && isHeld(ofRight[place]))
  const differing = places.filter((place) => isHeld(ofLeft[place]) !== isHeld(ofRight[place]))
  const sides = [
    { key: 'left', account: left.account, name: useAccountName(left.account), rewards: ofLeft },
    { key: 'right', account: right.account, name: useAccountName(right.account), rewards: ofRight },
  ]
  return (
    <section className="stack" aria-label={`Season ${season.id}`}>
      <SeasonHeading season={season}>
        <p className="quiet">
          {formatNumber(shared.length)} in common · {formatNumber(differing.length)} held by only one
        </p>
      </SeasonHeading>
      <Paged key={view} items={view === 'All' ? places : differing} label={`season ${season.id}`}>
        {(shown) => (
          <div className="sides">
            {sides.map(({ key, account, name, rewards }) => (
              <div key={key} className="card stack">
                <div className="heading">
                  <h3>
                    <a href={links.collection(account)}>{name}</a>
                  </h3>
                  <Progress rewards={rewards} label={`Progress of ${name} in ${season.name}`} />
                </div>
                <ul className="tokens" aria-label={name}>
                  {shown
                    .flatMap((place) => rewards[place] ?? [])
                    .map(({ id, held }) => (
                      <RewardCard key={id} account={account} season={season} id={id} holding={held[0]} />
                    ))}
                </ul>
              </div>
            ))}
          </div>
        )}
      </Paged>
    </section>
  )
}

function Comparison({ first, second }: { first: Address; second: Address }): ReactNode {
  const overview = useOverview()
  const ofFirst = useHoldings(first)
  const ofSecond = useHoldings(second)
  const [view, setView] = useState<View>('All')

  function compare(seasons: Season[], left: Side, right: Side): ReactNode {
    if (seasons.length === 0) return <NoSeasons />
    return seasons.map((season) => {
      const Sides = isMirror(season) ? MirrorComparison : SeasonComparison
      return <Sides key={season.id} season={season} left={left} right={right} view={view} />
    })
  }

  const actions = (
    <>
      <Choice label="Rewards to show" options={views} value={view} onChange={setView} />
      <CopyLink link={links.compare(first, second)} />
    </>
  )
  return (
    <>
      <PageTitle title="Side by side" actions={actions}>
        The same rewards are open to everyone. A set counts as one, whichever of its tokens a collector has.
      </PageTitle>
      <Loaded query={overview} label="Reading the seasons">
        {({ seasons }) => (
          <Loaded query={ofFirst} label="Reading the collections">
            {(left) => (
              <Loaded query={ofSecond} label="Reading the collections">
                {(right) => compare(seasons, { account: first, holdings: left }, { account: second, holdings: right })}
              </Loaded>
            )}
          </Loaded>
        )}
      </Loaded>
    </>
  )
}

export function ComparePage({ given }: { given: string[] }): ReactNode {
  const { address: connected } = useConnection()
  const first = useTypedAccount(given[0])
  const second = useTypedAccount(given[1])
  if (first.address && second.address) return <Comparison first={first.address} second={second.address} />
  if ([first, second].some(({ address, fault }) => !address && !fault)) return <Waiting>Looking up the names…</Waiting>
  const own = connected === first.address ? undefined : connected
  return (
    <>
      <PageTitle title="Compare two collectors">See what they share, and what only one of them has earned.</PageTitle>
      <CompareForm first={given[0] ?? own} second={given[1] ?? (first.address && own)} />
    </>
  )
}
