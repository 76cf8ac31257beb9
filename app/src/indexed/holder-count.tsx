import type { ReactNode } from 'react'
import { formatCount, formatNumber } from '../../../sdk/format.js'
import { graphql } from './graphql.js'
import { useIndex } from './use-index.js'

const holderCountQuery = graphql(`
  query HolderCount($seasonId: Int!, $tokenId: TokenId!) {
    token(seasonId: $seasonId, tokenId: $tokenId) {
      id
      holderCount
      season { id holderCount }
    }
  }
`)

/** How many hold a token, once the server has said. */
export function HolderCount({ seasonId, id }: { seasonId: number; id: number }): ReactNode {
  const token = useIndex(holderCountQuery, { seasonId, tokenId: `${id}` }).data?.token
  if (!token) return null
  if (token.holderCount === 0) return 'Nobody holds it yet.'
  return `Held by ${formatNumber(token.holderCount)} of the season’s ${formatCount(token.season.holderCount, 'collector')}.`
}
