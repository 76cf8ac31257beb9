import type { ReactNode } from 'react'
import type { Season } from '../../../../sdk/index.js'
import { AccountLink } from '../../accounts/account-name.js'
import { useToken } from '../../data/metadata.js'
import { formatDay } from '../../format.js'
import { graphql } from '../../indexed/graphql.js'
import { useIndex } from '../../indexed/use-index.js'
import { CursorPager, useCursors } from '../../ui/cursor-pager.js'
import { Dialog } from '../../ui/dialog.js'
import { Loaded } from '../../ui/loaded.js'

const holdersQuery = graphql(`
  query Holders($seasonId: Int!, $tokenId: TokenId!, $cursor: String) {
    token(seasonId: $seasonId, tokenId: $tokenId) {
      id
      holders(limit: 20, cursor: $cursor) {
        items { seasonId tokenId balance heldSince account { address name } }
        next
      }
    }
  }
`)

export function HoldersDialog({ season, id, onClose }: { season: Season; id: number; onClose: () => void }): ReactNode {
  const cursors = useCursors()
  const holders = useIndex(holdersQuery, { seasonId: season.id, tokenId: `${id}`, cursor: cursors.cursor ?? null })
  const name = useToken(season.baseUri, id).data?.name ?? `No. ${id}`
  return (
    <Dialog title={`Holders of ${name}`} onClose={onClose}>
      <Loaded query={holders} label="Reading the holders">
        {({ token }) => (
          <>
            <ul className="lines">
              {token?.holders.items.map(({ account, balance, heldSince }) => (
                <li key={account.address}>
                  <div>
                    <AccountLink account={account.address} /> {balance > 1 && `× ${balance}`}
                  </div>
                  <small>since {formatDay(heldSince)}</small>
                </li>
              ))}
            </ul>
            <CursorPager cursors={cursors} next={token?.holders.next ?? null} label="holders" />
          </>
        )}
      </Loaded>
    </Dialog>
  )
}
