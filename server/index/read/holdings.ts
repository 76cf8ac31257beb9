// The busiest read. Rows travel as text, and many accounts share a statement, since the driver costs more than the search.
import type { Address } from 'viem'
import type { IndexedHolding, Page } from '../../../sdk/server/types.js'
import { batched } from '../../batch.js'
import { readCursor, toPage } from '../../http/page.js'
import type { Query } from '../database/database.js'
import { KEY, type Paging, shownSeason, shownTime } from './rows.js'

/** A row of `index.balance`, as the text that {@link toHolding} reads. A null is empty. */
export const BALANCE = `concat(season_id, ' ', season, ' ', token_id, ' ', balance, ' ', held_since::bigint, ' ',
  earned_at::bigint, ' ', original_id)`

type Fields = [string, Address, string, string, string, string, string]

/** `account` has its checksum. */
export function toHolding(row: string, account: Address): IndexedHolding {
  const [seasonId, season, id, balance, since, earned, originalId] = row.split(' ') as Fields
  const heldSince = shownTime(Number(since)) as string
  return {
    account,
    seasonId: Number(seasonId),
    season: shownSeason(season),
    id,
    originalId: originalId || undefined,
    balance: Number(balance),
    earnedAt: earned === since ? heldSince : shownTime(earned ? Number(earned) : null),
    heldSince,
  }
}

/** An account, the key after which its page starts, the last season in it, and how many rows to read. */
type Range = [account: string, seasonId: number, tokenId: string, lastSeason: number, count: number]

const LAST_SEASON = 2 ** 31 - 1

const RANGES = `SELECT (
    SELECT string_agg(row, ',' ORDER BY season_id, token_id) FROM (
      SELECT season_id, token_id, ${BALANCE} AS row FROM index.balance
      WHERE balance > 0 AND account = asked.account AND (season_id, token_id) > (asked.season_id, asked.token_id)
        AND season_id <= last_season
      ORDER BY season_id, token_id LIMIT count
    ) page
  ) AS rows
  FROM unnest($1::text[], $2::int[], $3::numeric[], $4::int[], $5::int[])
    WITH ORDINALITY asked (account, season_id, token_id, last_season, count, place)
  ORDER BY place`

/** What an account holds, by season and token. */
export type ListHoldings = (
  account: Address,
  asked: Paging & { seasonId?: number | null | undefined },
) => Promise<Page<IndexedHolding>>

/** A {@link ListHoldings} whose calls in one turn of the event loop are one statement. */
export function holdingsReader(query: Query): ListHoldings {
  const read = batched((ranges: Range[]) =>
    query<{ rows: string | null }>(
      RANGES,
      [0, 1, 2, 3, 4].map((column) => ranges.map((range) => range[column])),
    ),
  )
  return async (account, { seasonId, limit, cursor }) => {
    const [afterSeason = '0', afterToken = '-1'] = readCursor(cursor, [KEY.int, KEY.tokenId]) ?? []
    const first = Math.max(Number(afterSeason), seasonId ?? 0)
    const after = first === Number(afterSeason) ? afterToken : '-1'
    const { rows } = await read([account.toLowerCase(), first, after, seasonId ?? LAST_SEASON, limit + 1])
    const holdings = rows?.split(',').map((row) => toHolding(row, account)) ?? []
    return toPage(holdings, limit, (holding) => [holding.seasonId, holding.id])
  }
}
