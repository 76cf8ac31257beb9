import type { ResultOf } from 'gql.tada'
import type { ReactNode } from 'react'
import type { Address } from 'viem'
import type { Season } from '../../../sdk/index.js'
import { AccountLink } from '../accounts/account-name.js'
import { formatDay } from '../format.js'
import { graphql } from '../indexed/graphql.js'
import { useIndex } from '../indexed/use-index.js'
import { TokenName } from '../tokens/token-name.js'
import { indexedToken, isMirror } from '../tokens/token-source.js'
import { TokenThumbnail } from '../tokens/token-thumbnail.js'
import { CursorPager, useCursors } from '../ui/cursor-pager.js'
import { Loaded } from '../ui/loaded.js'

const historyQuery = graphql(`
  query History($account: String!, $cursor: String) {
    transfers(account: $account, limit: 10, cursor: $cursor) {
      items {
        id
        seasonId
        tokenId
        artworkId
        price
        amount
        at
        from { address name }
        to { address name }
      }
      next
    }
  }
`)

type Transfer = ResultOf<typeof historyQuery>['transfers']['items'][number]

function sentence({ from, to, price }: Transfer, account: Address, season: Season, what: ReactNode): ReactNode {
  if (price !== null) return <>Bought {what}</>
  if (!from) return isMirror(season) ? <>Received {what} from another chain</> : <>Earned {what}</>
  if (!to) return isMirror(season) ? <>Bridged back or burned {what}</> : <>Burned {what}</>
  if (from.address === account)
    return (
      <>
        Sent {what} to <AccountLink account={to.address} />
      </>
    )
  return (
    <>
      Received {what} from <AccountLink account={from.address} />
    </>
  )
}

function Entry({ transfer, account, season }: { transfer: Transfer; account: Address; season: Season }): ReactNode {
  const token = indexedToken(season, transfer)
  const what = (
    <strong>
      <TokenName token={token} />
      {transfer.amount !== 1 && ` × ${transfer.amount}`}
    </strong>
  )
  return (
    <li>
      <TokenThumbnail token={token} />
      <div>
        <p>{sentence(transfer, account, season, what)}</p>
        <small>
          {season.name} · <time dateTime={transfer.at}>{formatDay(transfer.at)}</time>
        </small>
      </div>
    </li>
  )
}

/** What an account has earned, bought, received, sent and burned, newest first. */
export function Activity({ account, seasons }: { account: Address; seasons: Season[] }): ReactNode {
  const cursors = useCursors()
  const history = useIndex(historyQuery, { account, cursor: cursors.cursor ?? null })
  return (
    <section className="stack" aria-label="Activity">
      <h2 className="ruled">Activity</h2>
      <Loaded query={history} label="Reading the history">
        {({ transfers: { items, next } }) => (
          <>
            {items.length === 0 && <p className="empty">Nothing has happened yet.</p>}
            <ul className="lines feed">
              {items.map((transfer) => {
                const season = seasons.find(({ id }) => id === transfer.seasonId)
                return season && <Entry key={transfer.id} transfer={transfer} account={account} season={season} />
              })}
            </ul>
            <CursorPager cursors={cursors} next={next} label="activity" />
          </>
        )}
      </Loaded>
    </section>
  )
}
