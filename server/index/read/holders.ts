import { type Address, checksumAddress } from 'viem'
import type { IndexedHolding, IndexedSeason, Page } from '../../../sdk/server/types.js'
import { readCursor, toPage } from '../../http/page.js'
import type { Query } from '../database/database.js'
import { BALANCE, toHolding } from './holdings.js'
import { binder, KEY, type Paging } from './rows.js'
import type { TokenRef } from './token-ids.js'

/** Who holds a season's tokens, or one of them, or the editions of an artwork, by token and account. */
export async function listHolders(
  query: Query,
  season: IndexedSeason,
  { of, limit, cursor }: Paging & { of?: TokenRef | undefined },
): Promise<Page<IndexedHolding>> {
  const after = readCursor(cursor, [KEY.tokenId, KEY.address])
  const { values, bind } = binder()
  const rows = await query<{ account: Address; row: string }>(
    `SELECT account, ${BALANCE} AS row FROM index.balance WHERE balance > 0 AND season = ${bind(season.address.toLowerCase())}
     ${of ? `AND ${of.ofEditions ? 'original_id' : 'token_id'} = ${bind(of.id)}` : ''}
     ${after ? `AND (token_id, account) > (${after.map(bind)})` : ''}
     ORDER BY token_id, account LIMIT ${bind(limit + 1)}`,
    values,
  )
  const holdings = rows.map(({ account, row }) => toHolding(row, checksumAddress(account)))
  return toPage(holdings, limit, ({ id, account }) => [id, account.toLowerCase()])
}
