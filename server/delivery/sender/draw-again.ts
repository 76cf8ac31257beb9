import { StoaError } from '../../../sdk/errors.js'
import { setOf } from '../../../sdk/metadata/ids.js'
import type { Season, TokenSet } from '../../../sdk/types.js'
import { HttpProblem } from '../../http/problem.js'
import { drawOf, insertPromises, promisesOf, readPromises } from '../rewards/promises.js'
import { watchStock } from '../rewards/stock.js'
import { LostRace } from '../store/database.js'
import type { Finding } from './outcomes.js'
import type { Round } from './round.js'

/** Gives each reward whose drawn token another account minted first one that remains of its set. It returns all others. */
export async function drawAgain(round: Round, season: Season, findings: readonly Finding[]): Promise<Finding[]> {
  const lost = findings.filter(({ row, cause }) => row.drawn && cause === 'token-taken').map(({ row }) => row)
  if (lost.length === 0) return [...findings]
  const draws = lost.map((row) => {
    const set = setOf(season, row.ids[0] as number) as TokenSet
    return { row, draw: drawOf(round.vault, season, set, row.person_hash) }
  })
  const bar = await watchStock(round)(
    season,
    draws.map(({ draw }) => draw),
  ).catch(({ message }: Error) => Promise.reject(new StoaError(message)))
  const choices = draws.map(({ row, draw }) => ({ row, season, ids: row.ids, draw, bar }))

  return round.lead.transaction(async (sql) => {
    const reserve = await readPromises(sql, choices)
    const redrawn = new Set<string>()
    for (const { row, ...choice } of choices) {
      const ids = reserve(choice)
      if (ids instanceof HttpProblem) continue
      await sql.query(insertPromises('$1'), [JSON.stringify(promisesOf(choice, ids, row.id))])
      // No voucher can mint a token that is taken, so its offer is over.
      const [changed] = await sql.query(
        `update rewards set ids = $2::integer[], offered = '{}', offered_to = null, offered_until = null, updated_at = now()
         where id = $1 and status = 'queued' and season_id = $3 returning true`,
        [row.id, ids, season.id],
      )
      if (!changed) throw new LostRace()
      redrawn.add(row.id)
    }
    return findings.filter(({ row }) => !redrawn.has(row.id))
  })
}
