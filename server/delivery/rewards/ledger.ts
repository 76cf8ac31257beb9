import { HttpProblem } from '../../http/problem.js'
import { LostRace, type Session, type Sql } from '../store/database.js'
import { type Application, type Decisions, type Known, limitKey, type RequestRow } from './decide.js'
import { insertPromises, readPromises } from './promises.js'
import { type RewardRow, slotOf } from './row.js'

/** The reward that has used up each of these limits, where one has. */
export async function readEarned(
  sql: Sql,
  limits: readonly { person_hash: string; season_id: number; slot: number }[],
): Promise<Known['earned']> {
  // `limit 1` keeps this a look-up for each, whatever the planner believes of a table that has just grown.
  const rows = await sql.query<RewardRow & { limit_season: number; slot: number }>(
    `select rewards.*, wanted.season_id as limit_season, wanted.slot
     from jsonb_populate_recordset(null::earned, $1::text::jsonb) wanted,
     lateral (select reward_id from earned
       where (person_hash, season_id, slot) = (wanted.person_hash, wanted.season_id, wanted.slot) limit 1) found,
     lateral (select * from rewards where id = found.reward_id limit 1) rewards`,
    [JSON.stringify(limits)],
  )
  return new Map(rows.map((row) => [limitKey(row.person_hash, row.limit_season, row.slot), row]))
}

/** Reads what a group must be held against. */
export async function readKnown(sql: Sql, group: readonly Application[]): Promise<Known> {
  const choices = group.flatMap(({ personHash, terms }) =>
    terms instanceof HttpProblem ? [] : { ...terms, personHash },
  )
  const limits = choices.flatMap(({ personHash, season, ids }) =>
    ids.map((id) => ({ person_hash: personHash, season_id: season.id, slot: slotOf(season, id) })),
  )
  // In this order: a twin that another server commits in between is then seen as a repeat, not as a second reward.
  const reserve = await readPromises(sql, choices)
  const earned = await readEarned(sql, limits)
  const requests = await sql.query<RequestRow>('select * from requests where key_hash = any($1::text[])', [
    group.map(({ keyHash }) => keyHash),
  ])
  return { earned, reserve, requests: new Map(requests.map((row) => [row.key_hash, row])) }
}

const NEW_COLUMNS =
  'id, person_hash, person_box, code_seed, code_hash, season_id, season, ids, drawn, account, status, created_at'

/** Rows go in sorted, so that two servers with the same rows wait for each other in one order, and never deadlock. */
function insert(sql: Sql, { requests, earned, rewards, promised }: Decisions): Promise<unknown> {
  return sql.query(
    `with new_requests as (
       insert into requests select * from jsonb_populate_recordset(null::requests, $1::text::jsonb) order by key_hash
     ), new_limits as (
       insert into earned select person_hash, season_id, slot, reward_id
       from jsonb_populate_recordset(null::earned, $2::text::jsonb) order by 1, 2, 3
     ), new_promises as (${insertPromises('$4')})
     insert into rewards (${NEW_COLUMNS}, updated_at)
     select ${NEW_COLUMNS}, created_at from jsonb_populate_recordset(null::rewards, $3::text::jsonb)`,
    [requests, earned, rewards, promised].map((rows) => JSON.stringify(rows)),
  )
}

/** Stores all of a group's decisions, or none. */
export async function saveDecisions(database: Session, decisions: Decisions): Promise<void> {
  if (decisions.requests.length === 0) return
  if (decisions.redirected.length === 0) return void (await insert(database, decisions))
  await database.transaction(async (sql) => {
    await insert(sql, decisions)
    for (const { id, account } of decisions.redirected) {
      if (!(await requeue(sql, id, account))) throw new LostRace()
    }
  })
}

/** Queues a reward that is unclaimed or skipped, for this account. Nothing if it is neither. */
export async function requeue(sql: Sql, id: string, account: string | null): Promise<RewardRow | undefined> {
  const [row] = await sql.query<RewardRow>(
    `update rewards set status = 'queued', account = $2, cause = null, transaction = null, batch_id = null,
       due_at = now(), updated_at = now()
     where id = $1 and status in ('unclaimed', 'skipped') returning *`,
    [id, account],
  )
  return row
}
