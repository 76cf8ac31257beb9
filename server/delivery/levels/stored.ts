import type { LevelStatus } from '../../../sdk/rewards/types.js'
import type { Page } from '../../../sdk/server/types.js'
import { readCursor, toPage } from '../../http/page.js'
import { HttpProblem } from '../../http/problem.js'
import { UUID } from '../rewards/find.js'
import type { Service } from '../service.js'
import type { Sql } from '../store/database.js'
import { announce } from '../webhooks.js'
import type { LevelRow } from './view.js'

export async function findLevel(sql: Sql, id: string, lock = ''): Promise<LevelRow> {
  const [row] = UUID.test(id) ? await sql.query<LevelRow>(`select * from levels where id = $1 ${lock}`, [id]) : []
  if (!row) throw new HttpProblem(404, 'unknown-level', 'No level was asked for under that id.')
  return row
}

/** By id. */
export async function listLevels(
  sql: Sql,
  { status, limit, cursor }: { status?: LevelStatus | undefined; limit: number; cursor?: string | undefined },
): Promise<Page<LevelRow>> {
  const [after = null] = readCursor(cursor, [UUID]) ?? []
  const rows = await sql.query<LevelRow>(
    'select * from levels where ($1::text is null or status = $1) and ($2::uuid is null or id > $2) order by id limit $3',
    [status ?? null, after, limit + 1],
  )
  return toPage(rows, limit, ({ id }) => [id])
}

export function cancelLevel({ database, config }: Service, id: string): Promise<LevelRow> {
  return database.transaction(async (sql) => {
    const row = await findLevel(sql, id, 'for update')
    if (row.cause === 'cancelled') return row
    if (row.status !== 'queued') {
      throw new HttpProblem(409, 'wrong-status', `This level is ${row.status}, so it cannot be cancelled.`)
    }
    await sql.query(`update levels set status = 'failed', cause = 'cancelled', updated_at = now() where id = $1`, [id])
    await announce(sql, config, [id], 'levels')
    return findLevel(sql, id)
  })
}
