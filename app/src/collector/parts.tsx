// What a collection and a comparison both show.
import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { formatNumber } from '../../../sdk/format.js'
import type { Holding, Season } from '../../../sdk/index.js'
import { setOf } from '../../../sdk/metadata/ids.js'
import { tokenIdOf } from '../../../sdk/tokens/token-id.js'
import { useFirstFree } from '../data/unique.js'
import { Earned } from '../indexed/earned.js'
import { TokenCard } from '../tokens/token-card.js'
import { heldToken, isMirror } from '../tokens/token-source.js'
import { Paged } from '../ui/paged.js'
import { HeldActions, MissingActions } from './reward-actions.js'
import { isHeld, type Reward } from './rewards.js'

export function SeasonHeading({ season, children }: { season: Season; children?: ReactNode }): ReactNode {
  return (
    <div className="heading ruled">
      <div>
        <p className="eyebrow">
          Season {season.id}
          {season.current && ' · Current'}
          {isMirror(season) && ' · From another chain'}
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

interface RewardCardProps {
  account: Address
  season: Season
  id: number
  holding: Holding | undefined
}

/** A token that is held or, with no holding, a reward that is missing. */
export function RewardCard({ account, season, id, holding }: RewardCardProps): ReactNode {
  const free = useFirstFree(season, setOf(season, id) ?? { from: id, to: id }, !holding)
  if (!holding) {
    return (
      <TokenCard token={{ source: season, id: free ?? id }} status={free === null ? 'Taken' : 'Missing'} pale asSet>
        <MissingActions account={account} season={season} id={free ?? id} />
      </TokenCard>
    )
  }
  const token = heldToken(season, holding)
  const status = (
    <span className="held">
      <Earned account={account} holding={holding} />
      {holding.balance > 1 && ` × ${formatNumber(holding.balance)}`}
    </span>
  )
  return (
    <TokenCard token={token} status={status}>
      <HeldActions account={account} season={season} token={token} />
    </TokenCard>
  )
}

interface MirroredTokensProps {
  account: Address
  season: Season
  held: Holding[]
  label: string
}

/** What an account holds in a mirror, where nothing is earned and so nothing is missing. */
export function MirroredTokens({ account, season, held, label }: MirroredTokensProps): ReactNode {
  return (
    <Paged items={held} label={label}>
      {(shown) => (
        <ul className="tokens shelf">
          {shown.map((holding) => (
            <RewardCard key={tokenIdOf(holding)} account={account} season={season} id={holding.id} holding={holding} />
          ))}
        </ul>
      )}
    </Paged>
  )
}

export function NoSeasons(): ReactNode {
  return <p className="empty">No season has begun yet, so there is nothing to collect.</p>
}
