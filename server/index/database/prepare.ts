import type { Query } from './database.js'

/** Ponder would drop indexes of its own at every start, and build them again. These it leaves alone. */
export const INDEXES = {
  // It has every column, since an account's rows lie on as many pages of the table.
  holdings: `balance (account, season_id, token_id) INCLUDE (season, balance, held_since, earned_at, original_id)
    WHERE balance > 0`,
  editions: 'balance (season, original_id, token_id, account) WHERE original_id IS NOT NULL AND balance > 0',
  sent: 'movement (sender, block, log_index) WHERE sender IS NOT NULL',
  received: 'movement (recipient, block, log_index) WHERE recipient IS NOT NULL',
  in_season: 'movement (season_id, block, log_index)',
}

/** Readies the tables that Ponder has just opened. */
export async function prepareTables(query: Query): Promise<void> {
  // A new index asks the node afresh. From the ranges that another one has read, Ponder can miss every season's events.
  await query('DELETE FROM ponder_sync.intervals WHERE NOT EXISTS (SELECT 1 FROM index._ponder_checkpoint)')
  // At a start Ponder undoes the blocks that were not final, but goes on naming the last of them as indexed.
  await query('UPDATE index._ponder_checkpoint SET latest_checkpoint = safe_checkpoint')
  for (const [name, on] of Object.entries(INDEXES)) await query(`CREATE INDEX IF NOT EXISTS ${name} ON index.${on}`)
}

/** The schemas of this version's index and of earlier ones. */
export async function indexSchemas(query: Query): Promise<string[]> {
  const rows = await query<{ name: string }>(
    `SELECT nspname AS name FROM pg_namespace WHERE nspname ~ '^stoa_index_[0-9a-f]+$'`,
  )
  return rows.map(({ name }) => name)
}
