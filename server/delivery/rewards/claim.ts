import type { Address } from 'viem'
import { HttpProblem } from '../../http/problem.js'
import { causes } from '../causes.js'
import type { Service } from '../service.js'
import type { Sql } from '../store/database.js'
import { requeue } from './ledger.js'
import type { RewardRow } from './row.js'

export const UNKNOWN_CODE: HttpProblem = new HttpProblem(
  404,
  'unknown-code',
  'No reward has this code. It may be cut short, or have been replaced by a newer one.',
)

/** The reward that a code stands for, if any. */
export async function findByCode(
  { vault }: Service,
  sql: Sql,
  code: string,
  lock = '',
): Promise<RewardRow | undefined> {
  const hash = vault.hash('code-hash', code)
  return (await sql.query<RewardRow>(`select * from rewards where code_hash = $1 ${lock}`, [hash]))[0]
}

/** Binds a code's reward to an account. The same account again changes nothing, so a request can be repeated. */
export function claim(service: Service, code: string, account: Address): Promise<RewardRow> {
  return service.database.transaction(async (sql) => {
    const row = await findByCode(service, sql, code, 'for update')
    if (!row) throw UNKNOWN_CODE
    if (row.status === 'failed') throw new HttpProblem(409, 'not-claimable', causes[row.cause ?? 'cancelled'])
    if (row.account === account) return row
    const queued = await requeue(sql, row.id, account)
    if (queued) return queued
    throw new HttpProblem(409, 'already-claimed', 'This reward was already claimed for another wallet.')
  })
}
