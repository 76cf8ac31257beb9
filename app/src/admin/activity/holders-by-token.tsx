import { type ReactNode, useState } from 'react'
import { formatCount } from '../../../../sdk/format.js'
import type { Season } from '../../../../sdk/index.js'
import { graphql } from '../../indexed/graphql.js'
import { useIndex } from '../../indexed/use-index.js'
import { TokenName } from '../../tokens/token-name.js'
import { TokenThumbnail } from '../../tokens/token-thumbnail.js'
import { CursorPager, useCursors } from '../../ui/cursor-pager.js'
import { Loaded } from '../../ui/loaded.js'
import { HoldersDialog } from './holders-dialog.js'

const tokensQuery = graphql(`
  query HoldersByToken($seasonId: Int!, $cursor: String) {
    season(seasonId: $seasonId) {
      id
      tokens(limit: 24, cursor: $cursor) {
        items { id tokenId holderCount }
        next
      }
    }
  }
`)

/** How many hold each token, beside all the season's `collectors`. */
export function HoldersByToken({ season, collectors }: { season: Season; collectors: number }): ReactNode {
  const cursors = useCursors()
  const tokens = useIndex(tokensQuery, { seasonId: season.id, cursor: cursors.cursor ?? null })
  const [opened, setOpened] = useState<number>()
  return (
    <section className="card stack" aria-label="Holders by token">
      <h2>Holders by token</h2>
      <Loaded query={tokens} label="Counting the holders">
        {({ season: found }) => (
          <>
            <ul className="lines feed">
              {found?.tokens.items.map(({ tokenId, holderCount }) => (
                <li key={tokenId}>
                  <TokenThumbnail season={season} id={Number(tokenId)} />
                  <div className="stack tight">
                    <span>
                      <TokenName source={season} id={Number(tokenId)} />
                    </span>
                    <progress value={holderCount} max={collectors || 1} aria-label={`Share who hold No. ${tokenId}`} />
                  </div>
                  <button type="button" disabled={holderCount === 0} onClick={() => setOpened(Number(tokenId))}>
                    {formatCount(holderCount, 'holder')}
                  </button>
                </li>
              ))}
            </ul>
            <CursorPager cursors={cursors} next={found?.tokens.next ?? null} label="tokens" />
          </>
        )}
      </Loaded>
      {opened !== undefined && <HoldersDialog season={season} id={opened} onClose={() => setOpened(undefined)} />}
    </section>
  )
}
