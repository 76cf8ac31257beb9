import type { ReactNode } from 'react'
import type { Address } from 'viem'
import type { Holding, Season } from '../../../sdk/index.js'
import { Earned } from '../indexed/earned.js'
import { links } from '../routes.js'
import { TokenName } from '../tokens/token-name.js'
import { TokenThumbnail } from '../tokens/token-thumbnail.js'
import { ShareLink } from '../ui/copy-link.js'

interface SpotlightProps {
  account: Address
  seasons: Season[]
  holdings: Holding[]
  /** Of a link that `links.reward` made. */
  query: URLSearchParams
}

/** The reward that a link points to, above the collection. Anyone can write a link, so it shows only what is held. */
export function Spotlight({ account, seasons, holdings, query }: SpotlightProps): ReactNode {
  const season = seasons.find(({ id }) => `${id}` === query.get('season'))
  const ids = query.get('ids')?.split(',')
  const shown = holdings.filter(({ seasonId, id }) => seasonId === season?.id && ids?.includes(`${id}`))
  const [first] = shown
  if (!season || !first) return null
  return (
    <section className="card spotlight" aria-label="Reward">
      <TokenThumbnail season={season} id={first.id} />
      <div className="stack tight">
        <p className="eyebrow">{query.has('new') ? 'Your reward has arrived' : season.name}</p>
        <h2>
          <TokenName source={season} id={first.id} />
          {shown.length > 1 && `, and ${shown.length - 1} more`}
        </h2>
        <small className="held">
          <Earned account={account} holding={first} />
        </small>
        <ShareLink
          link={links.reward(
            account,
            season.id,
            shown.map(({ id }) => id),
          )}
        />
      </div>
    </section>
  )
}
