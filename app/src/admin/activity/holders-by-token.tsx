import { type ReactNode, useState } from 'react'
import { formatCount } from '../../../../sdk/format.js'
import type { Season } from '../../../../sdk/index.js'
import { graphql } from '../../indexed/graphql.js'
import { useIndex } from '../../indexed/use-index.js'
import { TokenName } from '../../tokens/token-name.js'
import { isMirror, plainName, type TokenRef } from '../../tokens/token-source.js'
import { TokenThumbnail } from '../../tokens/token-thumbnail.js'
import { CursorPager, useCursors } from '../../ui/cursor-pager.js'
import { Loaded } from '../../ui/loaded.js'
import { HoldersDialog } from './holders-dialog.js'

const tokensQuery = graphql(`
  query HoldersByToken($seasonId: Int!, $cursor: String, $isMirror: Boolean!) {
    season(seasonId: $seasonId) {
      id
      artworks(limit: 24, cursor: $cursor) @skip(if: $isMirror) {
        items { id tokenId holderCount }
        next
      }
      tokens(limit: 24, cursor: $cursor) @include(if: $isMirror) {
        items { id tokenId holderCount }
        next
      }
    }
  }
`)

/** How many hold each artwork, or each token of a mirror, beside all the season's `collectors`. */
export function HoldersByToken({ season, collectors }: { season: Season; collectors: number }): ReactNode {
  const cursors = useCursors()
  const variables = { seasonId: season.id, cursor: cursors.cursor ?? null, isMirror: isMirror(season) }
  const [opened, setOpened] = useState<TokenRef>()

  function row({ tokenId, holderCount }: { tokenId: string; holderCount: number }): ReactNode {
    const token = { source: season, id: Number(tokenId), tokenId: isMirror(season) ? tokenId : undefined }
    return (
      <li key={tokenId}>
        <TokenThumbnail token={token} />
        <div className="stack tight">
          <span>
            <TokenName token={token} />
          </span>
          <progress value={holderCount} max={collectors || 1} aria-label={`Share who hold ${plainName(token)}`} />
        </div>
        <button type="button" disabled={holderCount === 0} onClick={() => setOpened(token)}>
          {formatCount(holderCount, 'holder')}
        </button>
      </li>
    )
  }

  return (
    <section className="card stack" aria-label="Holders by token">
      <h2>Holders by token</h2>
      <Loaded query={useIndex(tokensQuery, variables)} label="Counting the holders">
        {({ season: found }) => {
          const { items = [], next = null } = found?.artworks ?? found?.tokens ?? {}
          return (
            <>
              {items.length === 0 && <p className="empty">No token has arrived yet.</p>}
              <ul className="lines feed">{items.map(row)}</ul>
              <CursorPager cursors={cursors} next={next} label="tokens" />
            </>
          )
        }}
      </Loaded>
      {opened && <HoldersDialog season={season} token={opened} onClose={() => setOpened(undefined)} />}
    </section>
  )
}
