import type { ReactNode } from 'react'
import type { Address } from 'viem'
import type { Holding, Season } from '../../../sdk/index.js'
import { artworkOf, tokenIdOf } from '../../../sdk/tokens/token-id.js'
import { Earned } from '../indexed/earned.js'
import { links } from '../routes.js'
import { TokenName } from '../tokens/token-name.js'
import { heldToken } from '../tokens/token-source.js'
import { TokenThumbnail } from '../tokens/token-thumbnail.js'
import { ShareLink } from '../ui/copy-link.js'

interface SpotlightProps {
  account: Address
  seasons: Season[]
  holdings: Holding[]
  /** Of a link that `links.reward` or `links.tokens` made. */
  query: URLSearchParams
}

/** The reward that a link points to, above the collection. Anyone can write a link, so it shows only what is held. */
export function Spotlight({ account, seasons, holdings, query }: SpotlightProps): ReactNode {
  const season = seasons.find(({ id }) => `${id}` === query.get('season'))
  const [ids, tokens] = ['ids', 'tokens'].map((name) => query.get(name)?.split(','))
  const shown = holdings.filter(
    (holding) =>
      holding.seasonId === season?.id &&
      (tokens?.includes(tokenIdOf(holding)) ?? ids?.includes(`${artworkOf(holding)}`)),
  )
  const [first] = shown
  if (!season || !first) return null
  const token = heldToken(season, first)
  const link = first.tokenId
    ? links.tokens(account, season.id, shown.map(tokenIdOf))
    : links.reward(account, season.id, shown.map(artworkOf))
  return (
    <section className="card spotlight" aria-label="Reward">
      <TokenThumbnail token={token} />
      <div className="stack tight">
        <p className="eyebrow">{query.has('new') ? 'Your reward has arrived' : season.name}</p>
        <h2>
          <TokenName token={token} />
          {shown.length > 1 && `, and ${shown.length - 1} more`}
        </h2>
        <small className="held">
          <Earned account={account} holding={first} />
        </small>
        <ShareLink link={link} />
      </div>
    </section>
  )
}
