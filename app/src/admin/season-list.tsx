import type { ReactNode } from 'react'
import { isOnchain, type Season } from '../../../sdk/index.js'
import type { Overview } from '../data/chain.js'
import { describeState, kinds } from '../data/season-words.js'
import { SeasonArt } from '../tokens/art.js'
import { isMirror } from '../tokens/token-source.js'
import { AddressText } from '../ui/address.js'
import { Facts } from '../ui/facts.js'
import { ChangeMinter } from './change-minter.js'
import { seasonFacts, tokensText } from './season-facts.js'

function Badges({ season, overview }: { season: Season; overview: Overview }): ReactNode {
  const { minting, label } = describeState(season, overview)
  // The chain calls a mirror closed and frozen, which says nothing of whether tokens can cross.
  const own = isMirror(season) ? (
    !season.signer && <span className="badge bad">No minter</span>
  ) : (
    <>
      <span className={minting ? 'badge good' : 'badge'}>{label}</span>
      {season.frozen && <span className="badge">Metadata frozen</span>}
    </>
  )
  return (
    <p className="row">
      {season.current && <span className="badge strong">Current</span>}
      {own}
      <span className="badge">{kinds[season.kind]}</span>
      {isOnchain(season.baseUri) && <span className="badge">Art on chain</span>}
    </p>
  )
}

function SeasonRow({ season, overview }: { season: Season; overview: Overview }): ReactNode {
  const address = <AddressText address={season.address} />
  // A badge gives the kind.
  const facts = { ...seasonFacts(season), Kind: undefined }
  return (
    <li className={season.current ? 'card season current' : 'card season'}>
      <SeasonArt season={season} />
      <div className="stack tight">
        <p className="eyebrow">Season {season.id}</p>
        <h2>{season.name}</h2>
        <Badges season={season} overview={overview} />
      </div>
      {season.current ? (
        <Facts facts={{ Address: address, ...facts }} />
      ) : (
        <div>
          {address}
          <details>
            <summary>{isMirror(season) ? 'Minted by a bridge' : tokensText(season)}</summary>
            <div className="stack tight">
              <Facts facts={facts} />
              {isMirror(season) && <ChangeMinter mirror={season} />}
            </div>
          </details>
        </div>
      )}
    </li>
  )
}

/** The current season, then the others from newest to oldest. */
export function SeasonList({ overview }: { overview: Overview }): ReactNode {
  const { seasons, current } = overview
  if (seasons.length === 0)
    return <p className="empty">There is no season yet. The first one that you create becomes current.</p>
  return (
    <ul className="stack" aria-label="Seasons">
      {[...(current ? [current] : []), ...seasons.filter((season) => !season.current)].map((season) => (
        <SeasonRow key={season.id} season={season} overview={overview} />
      ))}
    </ul>
  )
}
