// What a collection and a comparison both show.
import type { ReactNode } from 'react'
import { formatNumber } from '../../../sdk/format.js'
import type { Holding, Season } from '../../../sdk/index.js'
import { TokenCard } from '../tokens/token-card.js'
import { isHeld, type Reward } from './rewards.js'

export function SeasonHeading({ season, children }: { season: Season; children: ReactNode }): ReactNode {
  return (
    <div className="heading ruled">
      <div>
        <p className="eyebrow">
          Season {season.id}
          {season.current && ' · Current'}
        </p>
        <h2>{season.name}</h2>
      </div>
      {children}
    </div>
  )
}

export function Progress({ rewards, label }: { rewards: readonly Reward[]; label: string }): ReactNode {
  const held = rewards.filter(isHeld).length
  return (
    <div className="progress">
      <span>
        {formatNumber(held)} of {formatNumber(rewards.length)} {held === rewards.length ? '· Complete' : 'rewards'}
      </span>
      <progress value={held} max={rewards.length} aria-label={label} />
    </div>
  )
}

/** A token that is held or, with no holding, a reward that is missing. */
export function RewardCard({ season, id, holding }: { season: Season; id: number; holding?: Holding }): ReactNode {
  if (!holding) return <TokenCard source={season} id={id} status="Missing" missing />
  const copies = holding.balance > 1 && ` × ${formatNumber(holding.balance)}`
  return <TokenCard source={season} id={holding.id} status={<span className="held">Held{copies}</span>} />
}

export function NoSeasons(): ReactNode {
  return <p className="empty">No season has begun yet, so there is nothing to collect.</p>
}
