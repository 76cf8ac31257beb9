import { useFragment } from '@apollo/client/react'
import type { ReactNode } from 'react'
import type { Address } from 'viem'
import type { Holding } from '../../../sdk/index.js'
import { tokenIdOf } from '../../../sdk/tokens/token-id.js'
import { formatDay } from '../format.js'
import { graphql } from './graphql.js'
import { useIndex } from './use-index.js'

const dates = graphql(`
  fragment Dates on Holding @_unmask {
    seasonId
    tokenId
    account { address }
    earnedAt
    heldSince
  }
`)

const datesQuery = graphql(
  `query Dates($account: String!, $cursor: String) {
    holdings(account: $account, limit: 1000, cursor: $cursor) {
      items { ...Dates }
      next
    }
  }`,
  [dates],
)

/** Keeps the dates of all that an account holds in the cache, page after page. It shows nothing. */
export function KeepDates({ account, cursor = null }: { account: Address; cursor?: string | null }): ReactNode {
  const next = useIndex(datesQuery, { account, cursor }).data?.holdings.next
  return next && <KeepDates account={account} cursor={next} />
}

/** When an account came by a token, where a `KeepDates` knows it. Otherwise only that it is held. */
export function Earned({ account, holding }: { account: Address; holding: Holding }): ReactNode {
  const from = {
    __typename: 'Holding',
    seasonId: holding.seasonId,
    tokenId: tokenIdOf(holding),
    account: { address: account },
  }
  const { data, complete } = useFragment({ fragment: dates, from })
  if (!complete) return 'Held'
  return data.earnedAt ? `Earned ${formatDay(data.earnedAt)}` : `Received ${formatDay(data.heldSince)}`
}
