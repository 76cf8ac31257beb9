import { checksumAddress } from 'viem'
import { formatTime } from '../../../sdk/format.js'
import type { IndexedPayout, IndexedPurchase, IndexedSale, Page } from '../../../sdk/server/types.js'
import { readCursor, toPage } from '../../http/page.js'
import type { Query } from '../database/database.js'
import type { SaleFacts } from '../ponder/on-sales.js'
import { KEY, type Paging, PLACE, type Place } from './rows.js'

/** A season's sale, if it ever had one. */
export async function findSale(query: Query, seasonId: number): Promise<IndexedSale | undefined> {
  type Row = Pick<IndexedSale, 'sold' | 'raised' | 'paidOut' | 'owed'> & { terms: string; payees: string }
  const [row] = await query<Row>(
    `SELECT terms, payees, sold, raised, paid_out AS "paidOut", raised - paid_out AS owed
     FROM index.sale WHERE season_id = $1 AND terms IS NOT NULL`,
    [seasonId],
  )
  if (!row) return undefined
  const { terms, payees, ...sums } = row
  return { seasonId, ...(JSON.parse(terms) as SaleFacts), payees: JSON.parse(payees), ...sums }
}

async function newestFirst<Row>(
  query: Query,
  table: string,
  columns: string,
  { seasonId, limit, cursor }: Paging & { seasonId: number },
): Promise<Page<Row & Place>> {
  const before = readCursor(cursor, [KEY.block, KEY.int]) ?? [Number.MAX_SAFE_INTEGER, 0]
  const rows = await query<Row & Place>(
    `SELECT ${columns}, ${PLACE} FROM index.${table} WHERE season_id = $1 AND (block, log_index) < ($2, $3)
     ORDER BY block DESC, log_index DESC LIMIT $4`,
    [seasonId, ...before, limit + 1],
  )
  return toPage(rows, limit, ({ block, logIndex }) => [block, logIndex])
}

/** Newest first. */
export async function listPurchases(query: Query, seasonId: number, paging: Paging): Promise<Page<IndexedPurchase>> {
  type Row = Pick<IndexedPurchase, 'buyer' | 'stage' | 'price'> & { ids: string }
  const { items, next } = await newestFirst<Row>(query, 'purchase', 'buyer, stage, ids, price', { ...paging, seasonId })
  const purchases = items.map((row) => {
    const ids: string[] = JSON.parse(row.ids)
    const paid = String(BigInt(row.price) * BigInt(ids.length))
    return { seasonId, ...row, buyer: checksumAddress(row.buyer), ids, paid, at: formatTime(row.at) }
  })
  return { items: purchases, next }
}

/** Newest first. */
export async function listPayouts(query: Query, seasonId: number, paging: Paging): Promise<Page<IndexedPayout>> {
  type Row = Pick<IndexedPayout, 'payee' | 'amount' | 'accepted'>
  const { items, next } = await newestFirst<Row>(query, 'payout', 'payee, amount, accepted', { ...paging, seasonId })
  const payouts = items.map((row) => ({ seasonId, ...row, payee: checksumAddress(row.payee), at: formatTime(row.at) }))
  return { items: payouts, next }
}
