import type { ReactNode } from 'react'
import type { Season } from '../../../sdk/index.js'
import type { Overview } from '../data/chain.js'
import { describeState } from '../data/season-words.js'
import { SeasonArt } from '../tokens/art.js'
import { AddressText } from '../ui/address.js'
import { Facts } from '../ui/facts.js'
import { seasonFacts, tokensText } from './season-facts.js'

function SeasonRow({ season, overview }: { season: Season; overview: Overview }): ReactNode {
  const { minting, label } = describeState(season, overview)
  const address = <AddressText address={season.address} />
  return (
    <li className={season.current ? 'card season current' : 'card season'}>
      <SeasonArt season={season} />
      <div className="stack tight">
        <p className="eyebrow">Season {season.id}</p>
        <h2>{season.name}</h2>
        <p className="row">
          {season.current && <span className="badge strong">Current</span>}
          <span className={minting ? 'badge good' : 'badge'}>{label}</span>
          {season.frozen && <span className="badge">Metadata frozen</span>}
        </p>
      </div>
      {season.current ? (
        <Facts facts={{ Address: address, ...seasonFacts(season) }} />
      ) : (
        <div>
          {address}
          <details>
            <summary>{tokensText(season)}</summary>
            <Facts facts={seasonFacts(season)} />
          </details>
        </div>
      )}
    </li>
  )
}

/** The current season, then the others from newest to oldest. */
export function SeasonList({ overview }: { overview: Overview }): ReactNode {
  const { seasons, current } = overview
  if (!current) return <p className="empty">There is no season yet. The first one that you create becomes current.</p>
  return (
    <ul className="stack" aria-label="Seasons">
      {[current, ...seasons.filter((season) => !season.current)].map((season) => (
        <SeasonRow key={season.id} season={season} overview={overview} />
      ))}
    </ul>
  )
}
