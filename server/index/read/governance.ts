import type { Address, Hex } from 'viem'
import type { Page } from '../../../sdk/server/types.js'
import { readCursor, toPage } from '../../http/page.js'
import type { Query } from '../database/database.js'
import { KEY, type Paging, PLACE, type Place } from './rows.js'

// These are rows as they are stored: addresses in lower case, and times in seconds.

/** The diamond's own state. */
export interface DiamondRow {
  owner: Address | null
  pendingOwner: Address | null
  paused: boolean
  currentSeasonId: number | null
}

export type CutRow = Place & { number: number; changes: string; init: Address | null }
export type PauseRow = Place & { paused: boolean; account: Address }
export type RoleRow = { role: Hex; account: Address; since: number }

/** The owner, the pause and the current season. */
export async function readDiamondRow(query: Query): Promise<DiamondRow> {
  const [row] = await query<DiamondRow>(
    'SELECT owner, pending_owner AS "pendingOwner", paused, current_season_id AS "currentSeasonId" FROM index.diamond',
  )
  return row as DiamondRow
}

/** Newest first. */
export async function listCuts(query: Query, { limit, cursor }: Paging): Promise<Page<CutRow>> {
  const [before = 2 ** 31 - 1] = readCursor(cursor, [KEY.int]) ?? []
  const text = `SELECT number, changes, init, ${PLACE} FROM index.cut WHERE number < $1 ORDER BY number DESC LIMIT $2`
  return toPage(await query<CutRow>(text, [before, limit + 1]), limit, ({ number }) => [number])
}

/** Newest first. */
export async function listPauses(query: Query, { limit, cursor }: Paging): Promise<Page<PauseRow>> {
  const before = readCursor(cursor, [KEY.block, KEY.int]) ?? [Number.MAX_SAFE_INTEGER, 0]
  const text = `SELECT paused, account, ${PLACE} FROM index.pause WHERE (block, log_index) < ($1, $2)
    ORDER BY block DESC, log_index DESC LIMIT $3`
  return toPage(await query<PauseRow>(text, [...before, limit + 1]), limit, ({ block, logIndex }) => [block, logIndex])
}

/** By role and account. */
export async function listRoles(query: Query, { limit, cursor }: Paging): Promise<Page<RoleRow>> {
  const after = readCursor(cursor, [KEY.role, KEY.address]) ?? ['', '']
  const text =
    'SELECT role, account, since FROM index.role WHERE (role, account) > ($1, $2) ORDER BY role, account LIMIT $3'
  return toPage(await query<RoleRow>(text, [...after, limit + 1]), limit, ({ role, account }) => [role, account])
}
