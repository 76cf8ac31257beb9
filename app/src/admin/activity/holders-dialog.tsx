import type { ReactNode } from 'react'
import type { Season } from '../../../../sdk/index.js'
import { AccountLink } from '../../accounts/account-name.js'
import { useToken } from '../../data/tokens.js'
import { formatDay } from '../../format.js'
import { graphql } from '../../indexed/graphql.js'
import { useIndex } from '../../indexed/use-index.js'
import { isMirror, numberOf, plainName, type TokenRef } from '../../tokens/token-source.js'
import { CursorPager, useCursors } from '../../ui/cursor-pager.js'
import { Dialog } from '../../ui/dialog.js'
import { Loaded } from '../../ui/loaded.js'

const holdersFragment = graphql(`
  fragment Holders on Token @_unmask {
    id
    holders(limit: 20, cursor: $cursor) {
      items { seasonId tokenId balance heldSince account { address name } }
      next
    }
  }
`)

const holdersQuery = graphql(
  `query Holders($seasonId: Int!, $id: TokenId!, $cursor: String, $isMirror: Boolean!) {
    artwork(seasonId: $seasonId, artworkId: $id) @skip(if: $isMirror) { ...Holders }
    token(seasonId: $seasonId, tokenId: $id) @include(if: $isMirror) { ...Holders }
  }`,
  [holdersFragment],
)

interface HoldersDialogProps {
  season: Season
  token: TokenRef
  onClose: () => void
}

export function HoldersDialog({ season, token: shown, onClose }: HoldersDialogProps): ReactNode {
  const cursors = useCursors()
  const holders = useIndex(holdersQuery, {
    seasonId: season.id,
    id: numberOf(shown),
    cursor: cursors.cursor ?? null,
    isMirror: isMirror(season),
  })
  const name = useToken(shown).data?.name ?? plainName(shown)
  return (
    <Dialog title={`Holders of ${name}`} onClose={onClose}>
      <Loaded query={holders} label="Reading the holders">
        {({ artwork, token = artwork }) => (
          <>
            <ul className="lines">
              {token?.holders.items.map(({ account, tokenId, balance, heldSince }) => (
                <li key={`${tokenId} ${account.address}`}>
                  <div>
                    <AccountLink account={account.address} /> {balance > 1 && `× ${balance}`}
                    {season.kind === 'ERC721Editions' && <small>Edition {tokenId}</small>}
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
