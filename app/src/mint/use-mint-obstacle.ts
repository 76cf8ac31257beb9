import { useConnection } from 'wagmi'
import type { Season } from '../../../sdk/index.js'
import { useMintStatus } from '../data/chain.js'
import { useIsTaken } from '../data/unique.js'

/** Why the connected account cannot have a token, by a mint or a purchase. That it is taken needs no account. */
export function useMintObstacle(season: Season, id: number): string | undefined {
  const { data: status } = useMintStatus(season, id, useConnection().address)
  const isTaken = useIsTaken(season, id)
  if (status?.canMint === false) return status.reason
  return isTaken ? 'This token is one of a kind, and it is taken.' : undefined
}
