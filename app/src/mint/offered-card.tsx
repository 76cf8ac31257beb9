import type { ReactNode } from 'react'
import type { Address } from 'viem'
import type { Season } from '../../../sdk/index.js'
import { setOf } from '../../../sdk/metadata/ids.js'
import { artworkOf } from '../../../sdk/tokens/token-id.js'
import { useHoldings, useMintStatus } from '../data/chain.js'
import { useIsTaken } from '../data/unique.js'
import { TokenCard } from '../tokens/token-card.js'
import { heldToken } from '../tokens/token-source.js'

interface OfferedCardProps {
  season: Season
  id: number
  account: Address | undefined
  /** What to say while the account can still have it. */
  offer?: ReactNode
  children?: ReactNode
}

/** A token, pale if the account cannot have it any more. Only the chain knows: tokens come and go by transfer. */
export function OfferedCard({ season, id, account, offer, children }: OfferedCardProps): ReactNode {
  const set = setOf(season, id)
  // The first token of a set answers for all of it.
  const isUsed = useMintStatus(season, set?.from ?? id, account).data?.status.endsWith('already-minted')
  const isTaken = useIsTaken(season, id)
  const holding = useHoldings(account, season.id).data?.find((each) => artworkOf(each) === id)
  const gone = isUsed && !set ? 'Already minted' : isTaken ? 'Taken' : isUsed && 'Set already used'
  return (
    <TokenCard
      token={holding ? heldToken(season, holding) : { source: season, id }}
      status={holding ? <span className="held">Held</span> : gone || offer}
      pale={!holding && Boolean(gone)}
    >
      {children}
    </TokenCard>
  )
}
