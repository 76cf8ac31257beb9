import type { Address } from 'viem'
import { formatTime } from '../../../sdk/format.js'
import type { Movement, Page } from '../../../sdk/server/types.js'
import { readCursor, toPage } from '../../http/page.js'
import type { Query } from '../database/database.js'
import { binder, KEY, type Paging, shownAddress, shownSeason } from './rows.js'

type Row = Omit<Movement, 'kind' | 'at' | 'originalId' | 'price'> & {
  at: number
  originalId: string | null
  price: string | null
}

/** Whose movements, and of which season. Default: all. */
export interface MovementFilter {
  account?: Address | undefined
  seasonId?: number | null | undefined
}

const NEWEST_FIRST = 'ORDER BY block DESC, log_index DESC, token_id DESC'

function toMovement({ originalId, price, ...row }: Row): Movement {
  const [from, to] = [shownAddress(row.from), shownAddress(row.to)]
  const kind = from && to ? 'transfer' : to ? 'mint' : 'burn'
  return {
    kind,
    ...row,
    season: shownSeason(row.season),
    from,
    to,
    at: formatTime(row.at),
    originalId: originalId ?? undefined,
    price: price ?? undefined,
  }
}

/** Mints, transfers and burns, newest first. */
export async function listMovements(
  query: Query,
  { account, seasonId, limit, cursor }: MovementFilter & Paging,
): Promise<Page<Movement>> {
  const before = readCursor(cursor, [KEY.block, KEY.int, KEY.tokenId])
  const { values, bind } = binder()
  const filters = [
    typeof seasonId === 'number' ? `AND season_id = ${bind(seasonId)}` : '',
    before ? `AND (block, log_index, token_id) < (${before.map(bind)})` : '',
  ].join(' ')
  const first = `${NEWEST_FIRST} LIMIT ${bind(limit + 1)}`
  const who = account && bind(account.toLowerCase())
  // Each side has an index, so neither is read past one page.
  const sides = (who ? [`sender = ${who}`, `recipient = ${who}`] : ['true']).map(
    (side) => `(SELECT * FROM index.movement WHERE ${side} ${filters} ${first})`,
  )
  const rows = await query<Row>(
    `SELECT season_id AS "seasonId", address AS season, token_id AS id, amount, sender AS "from", recipient AS "to",
       original_id AS "originalId", price, at, block, log_index AS "logIndex", transaction
     FROM (${sides.join(' UNION ')}) AS moved JOIN index.season ON season.id = season_id ${first}`,
    values,
  )
  return toPage(rows.map(toMovement), limit, ({ block, logIndex, id }) => [block, logIndex, id])
}
