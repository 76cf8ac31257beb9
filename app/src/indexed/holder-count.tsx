import type { ReactNode } from 'react'
import { formatCount, formatNumber } from '../../../sdk/format.js'
import { graphql } from './graphql.js'
import { useIndex } from './use-index.js'

const holderCountQuery = graphql(`
  query HolderCount($seasonId: Int!, $artworkId: TokenId!) {
    artwork(seasonId: $seasonId, artworkId: $artworkId) {
      id
      holderCount
      season { id holderCount }
    }
  }
`)

/** How many hold a token, or an edition of an artwork, once the server has said. */
export function HolderCount({ seasonId, id }: { seasonId: number; id: number }): ReactNode {
  const token = useIndex(holderCountQuery, { seasonId, artworkId: `${id}` }).data?.artwork
  if (!token) return null
  if (token.holderCount === 0) return 'Nobody holds it yet.'
  return `Held by ${formatNumber(token.holderCount)} of the season’s ${formatCount(token.season.holderCount, 'collector')}.`
}
