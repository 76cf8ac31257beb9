import type { Address } from 'viem'
import { formatTime } from '../../../sdk/format.js'
import { HttpProblem } from '../../http/problem.js'
import type { Service } from '../service.js'
import { type Sql, untilWon } from '../store/database.js'
import { newCode } from '../vault.js'
import { announce } from '../webhooks.js'
import { alreadyEarned } from './decide.js'
import { findReward } from './find.js'
import { readEarned, requeue } from './ledger.js'
import { insertPromises, isDrawn, promisesOf, readPromises } from './promises.js'
import { type RewardRow, slotOf } from './row.js'
import type { ChooseTokens, Wanted } from './tokens.js'

function change(
  service: Service,
  id: string,
  work: (sql: Sql, row: RewardRow) => Promise<unknown>,
): Promise<RewardRow> {
  return service.database.transaction(async (sql) => {
    await work(sql, await findReward(sql, id, 'for update'))
    return findReward(sql, id)
  })
}

function wrongStatus({ status, cause }: RewardRow, what: string): HttpProblem {
  const state = cause === 'cancelled' ? cause : status
  return new HttpProblem(409, 'wrong-status', `This reward is ${state}, so it cannot ${what}.`)
}

/** A reward can be taken out of its season only while no voucher can mint it there. */
function checkUnsent(row: RewardRow, what: string): void {
  if (row.status === 'sent' || row.status === 'delivered' || row.cause === 'cancelled') throw wrongStatus(row, what)
  if (row.offered_until === null) return
  const until = formatTime(Number(row.offered_until))
  throw new HttpProblem(409, 'voucher-live', `A voucher can mint this reward until ${until}. Try again after that.`)
}

export function cancel(service: Service, id: string): Promise<RewardRow> {
  return change(service, id, async (sql, row) => {
    if (row.cause === 'cancelled') return
    checkUnsent(row, 'be cancelled')
    if (row.minted.length > 0) throw new HttpProblem(409, 'wrong-status', 'Part of this reward is already delivered.')
    await sql.query(
      `update rewards set status = 'failed', cause = 'cancelled', batch_id = null, updated_at = now() where id = $1`,
      [id],
    )
    await sql.query('delete from earned where person_hash = $1 and reward_id = $2 and not kept', [row.person_hash, id])
    await sql.query('delete from promised where reward_id = $1', [id])
    await announce(sql, service.config, [id])
  })
}

export function replaceCode(service: Service, id: string): Promise<RewardRow> {
  return change(service, id, async (sql, row) => {
    if (row.status !== 'unclaimed' && row.status !== 'skipped') throw wrongStatus(row, 'get a new code')
    const { code_seed, code_hash } = newCode(service.vault)
    const values = [id, code_seed, code_hash]
    await sql.query('update rewards set code_seed = $2, code_hash = $3, updated_at = now() where id = $1', values)
  })
}

export function retry(service: Service, id: string, account: Address | undefined): Promise<RewardRow> {
  return change(service, id, async (sql, row) => {
    if (row.status !== 'skipped') throw wrongStatus(row, 'be tried again')
    await requeue(sql, id, account ?? row.account)
  })
}

/** Before a reward forgets its mints, makes them earned for good. A token's slot is the nearest at or below its id. */
async function keepMinted(sql: Sql, { id, person_hash, season_id, minted }: RewardRow): Promise<void> {
  await sql.query(
    `update earned set kept = true where (person_hash, season_id) = ($1, $2) and slot in (
       select max(slot) from earned, unnest($3::integer[]) token
       where (person_hash, season_id) = ($1, $2) and slot <= token group by token)`,
    [person_hash, season_id, minted],
  )
  await sql.query('delete from mints where reward_id = $1', [id])
}

/**
 * Makes a reward of an earlier season one of the current season. It still counts as earned in the earlier one. One whose
 * token was taken may stay in its season.
 */
export async function move(service: Service, choose: ChooseTokens, id: string, wanted: Wanted): Promise<RewardRow> {
  const { person_hash } = await findReward(service.database, id)
  const choice = await choose(wanted, person_hash)
  const { season } = choice
  const limits = choice.ids.map((each) => ({
    person_hash,
    season_id: season.id,
    slot: slotOf(season, each),
    reward_id: id,
  }))

  async function work(sql: Sql, row: RewardRow): Promise<void> {
    checkUnsent(row, 'be moved')
    if (row.season_id === season.id && row.cause !== 'token-taken') {
      throw new HttpProblem(409, 'same-season', 'This reward is of the current season.')
    }
    if (row.minted.length > 0) await keepMinted(sql, row)
    // It may have been in this season before.
    const here = [person_hash, season.id, id]
    await sql.query('delete from earned where (person_hash, season_id, reward_id) = ($1, $2, $3) and not kept', here)
    const [first] = (await readEarned(sql, limits)).values()
    if (first) throw alreadyEarned(service, first)
    await sql.query(
      `insert into earned select person_hash, season_id, slot, reward_id
       from jsonb_populate_recordset(null::earned, $1::text::jsonb)`,
      [JSON.stringify(limits)],
    )
    await sql.query('delete from promised where reward_id = $1 and token_id <> all($2::integer[])', [id, row.minted])
    const ids = (await readPromises(sql, [choice]))(choice)
    if (ids instanceof HttpProblem) throw ids
    await sql.query(insertPromises('$1'), [JSON.stringify(promisesOf(choice, ids, id))])
    await sql.query(
      `update rewards set season_id = $2, season = $3, ids = $4::integer[], minted = '{}', offered = '{}', status = $5,
         drawn = $6, editions = null, cause = null, transaction = null, batch_id = null, due_at = now(),
         updated_at = now()
       where id = $1`,
      [id, season.id, season.address, ids, row.account ? 'queued' : 'unclaimed', isDrawn(choice)],
    )
  }

  return untilWon(() => change(service, id, work))
}
