import { type Address, checksumAddress } from 'viem'
import { formatTime } from '../../../sdk/format.js'
import type { IndexedHolding, IndexedSeason, Page } from '../../../sdk/server/types.js'
import { readCursor, toPage } from '../../http/page.js'
import type { Query } from '../database/database.js'
import { binder, KEY, type Paging, shownSeason, shownTime } from './rows.js'
import type { TokenRef } from './token-ids.js'

type Row = Omit<IndexedHolding, 'originalId' | 'earnedAt' | 'heldSince'> & {
  originalId: string | null
  earnedAt: number | null
  heldSince: number
}

const BALANCES = `SELECT account, season_id AS "seasonId", season, token_id AS id, original_id AS "originalId", balance,
  earned_at AS "earnedAt", held_since AS "heldSince" FROM index.balance WHERE balance > 0`

/** Checksums and dates are the dearest part of a row, so none is worked out twice. `account` has its checksum. */
function toHolding(row: Row, account: Address): IndexedHolding {
  const { seasonId, season, id, balance, earnedAt, heldSince } = row
  const originalId = row.originalId ?? undefined
  const since = formatTime(heldSince)
  const earned = earnedAt === heldSince ? since : shownTime(earnedAt)
  return { account, seasonId, season: shownSeason(season), id, originalId, balance, earnedAt: earned, heldSince: since }
}

/** What an account holds, by season and token. */
export async function listHoldings(
  query: Query,
  account: Address,
  { seasonId, limit, cursor }: Paging & { seasonId?: number | null | undefined },
): Promise<Page<IndexedHolding>> {
  const after = readCursor(cursor, [KEY.int, KEY.tokenId])
  const { values, bind } = binder()
  const rows = await query<Row>(
    `${BALANCES} AND account = ${bind(account.toLowerCase())}
     ${typeof seasonId === 'number' ? `AND season_id = ${bind(seasonId)}` : ''}
     ${after ? `AND (season_id, token_id) > (${after.map(bind)})` : ''}
     ORDER BY season_id, token_id LIMIT ${bind(limit + 1)}`,
    values,
  )
  const holdings = rows.map((row) => toHolding(row, account))
  return toPage(holdings, limit, (holding) => [holding.seasonId, holding.id])
}

/** Who holds a season's tokens, or one of them, or the editions of an artwork, by token and account. */
export async function listHolders(
  query: Query,
  season: IndexedSeason,
  { of, limit, cursor }: Paging & { of?: TokenRef | undefined },
): Promise<Page<IndexedHolding>> {
  const after = readCursor(cursor, [KEY.tokenId, KEY.address])
  const { values, bind } = binder()
  const rows = await query<Row>(
    `${BALANCES} AND season = ${bind(season.address.toLowerCase())}
     ${of ? `AND ${of.ofEditions ? 'original_id' : 'token_id'} = ${bind(of.id)}` : ''}
     ${after ? `AND (token_id, account) > (${after.map(bind)})` : ''}
     ORDER BY token_id, account LIMIT ${bind(limit + 1)}`,
    values,
  )
  const holdings = rows.map((row) => toHolding(row, checksumAddress(row.account)))
  return toPage(holdings, limit, ({ id, account }) => [id, account.toLowerCase()])
}
