import type { ReactNode } from 'react'
import type { Claim, Season } from '../../../sdk/index.js'
import { useOverview } from '../data/chain.js'
import { useToken } from '../data/tokens.js'
import { TokenCard } from '../tokens/token-card.js'
import { TokenGrid } from '../tokens/token-grid.js'
import { TokenName } from '../tokens/token-name.js'
import { TokenThumbnail } from '../tokens/token-thumbnail.js'

function OneToken({ season, id }: { season: Season; id: number }): ReactNode {
  const token = { source: season, id }
  const description = useToken(token).data?.description
  return (
    <div className="prize">
      <TokenThumbnail token={token} width={640} />
      <div>
        <p className="eyebrow">{season.name}</p>
        <h2>
          <TokenName token={token} />
        </h2>
        {description && <p className="quiet prose">{description}</p>}
      </div>
    </div>
  )
}

/** The tokens of a claim. It can be claimed without them, while the chain cannot be read. */
export function ClaimedReward({ claim: { season: address, seasonId, ids } }: { claim: Claim }): ReactNode {
  const { data, isPending } = useOverview()
  const season = data?.seasons.find((each) => each.address.toLowerCase() === address.toLowerCase())
  const [id] = ids
  if (!season) {
    return (
      <div className="prize">
        <span className="thumbnail">
          <span className={isPending ? 'art loading' : 'art absent'} />
        </span>
        <p className="quiet">
          Season {seasonId}, No. {ids.join(', ')}
        </p>
      </div>
    )
  }
  if (id !== undefined && ids.length === 1) return <OneToken season={season} id={id} />
  return (
    <TokenGrid
      ids={ids}
      label="your reward"
      card={(each) => <TokenCard key={each} token={{ source: season, id: each }} />}
    />
  )
}
