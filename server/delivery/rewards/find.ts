import type { RewardStatus } from '../../../sdk/rewards/types.js'
import type { Page } from '../../../sdk/server/types.js'
import { readCursor, toPage } from '../../http/page.js'
import { HttpProblem } from '../../http/problem.js'
import type { Service } from '../service.js'
import type { Sql } from '../store/database.js'
import type { RewardRow } from './row.js'

/** Which rewards to list. */
export interface Filter {
  person?: string | undefined
  status?: RewardStatus | undefined
  seasonId?: number | undefined
  limit: number
  cursor?: string | undefined
}

export const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i

export async function findReward(sql: Sql, id: string, lock = ''): Promise<RewardRow> {
  const [row] = UUID.test(id) ? await sql.query<RewardRow>(`select * from rewards where id = $1 ${lock}`, [id]) : []
  if (!row) throw new HttpProblem(404, 'unknown-reward', 'There is no reward with that id.')
  return row
}

/** The latest season first, and in it the newest reward. */
export async function listRewards(
  { database, vault }: Service,
  { person, status, seasonId, limit, cursor }: Filter,
): Promise<Page<RewardRow>> {
  const [beforeSeason, beforeSeq] = readCursor(cursor, [/^\d{1,9}$/, /^\d{1,18}$/]) ?? []
  const personHash = person === undefined ? undefined : vault.hash('person', person)
  const rows = await database.query<RewardRow>(
    `select * from rewards
     where ($1::text is null or person_hash = $1) and ($2::text is null or status = $2)
       and ($3::integer is null or season_id = $3) and ($4::integer is null or (season_id, seq) < ($4, $5::bigint))
     order by season_id desc, seq desc limit $6`,
    [personHash, status, seasonId, beforeSeason, beforeSeq, limit + 1].map((value) => value ?? null),
  )
  return toPage(rows, limit, (row) => [row.season_id, row.seq])
}
