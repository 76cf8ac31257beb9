import { priceCap } from '../../../ops/chain/fees.js'
import { ContractError, explained } from '../../../sdk/chain/contract-error.js'
import { MAX_TRANSACTION_GAS } from '../../../sdk/chain/write.js'
import { lacksGas } from '../../../sdk/mint/batch-gas.js'
import type { LevelRow } from '../levels/view.js'
import { LostRace, type Sql } from '../store/database.js'
import { signCargo } from './batches.js'
import { feeHold, offerFees, readMarket } from './fees.js'
import { turnAwayLevels } from './level-outcomes.js'
import { readPurse } from './purse.js'
import type { Round } from './round.js'
import { readRoom, type Step, submit } from './submit.js'

/** All the queued levels of the token whose turn it is, highest first. A token has one on its way at a time. */
function readQueue(sql: Sql): Promise<LevelRow[]> {
  return sql.query(
    `select * from levels where status = 'queued' and (season_id, token_id) = (
       select season_id, token_id from levels due where status = 'queued' and due_at <= now() and not exists (
         select from levels where status = 'sent' and (season_id, token_id) = (due.season_id, due.token_id)
       ) order by due_at limit 1
     ) order by level desc`,
  )
}

/** Sends the next level of the queue, which also stands for the lower ones of its token. */
export async function sendLevel(round: Round): Promise<Step> {
  const { lead, chain, config, head } = round
  const [highest, ...lower] = await readQueue(lead)
  const open = highest && (await readRoom(round))
  if (!highest || !open) return false

  const raise = { id: Number(highest.token_id), level: Number(highest.level) }
  const { call, deadline } = await signCargo(round, { to: highest.season, rows: [], raise })
  // The node may see this signature: it is for a level that is stored, and cannot be taken back.
  const estimate = await explained(
    chain.client.estimateGas({ ...call, account: config.payer.address, prepare: false }),
  ).catch((error: Error) => {
    if (error instanceof ContractError) return error
    if (lacksGas(error)) return Object.assign(error, { errorName: undefined })
    throw error
  })
  if (typeof estimate !== 'bigint') return turnAwayLevels(round, [highest, ...lower], estimate).then(() => true)

  const gas = BigInt(Math.min(Math.ceil(Number(estimate) * 1.1), MAX_TRANSACTION_GAS, Number(head.gasLimit)))
  const market = await readMarket(round)
  const fees = offerFees(market, config.maxFeePerGas)
  if (!fees) return feeHold(market, config.maxFeePerGas)
  const purse = await readPurse(round)
  const ids = [highest, ...lower].map((row) => row.id)
  if (gas * priceCap(fees) > purse.wei) {
    // To the back of the queue, so that a dear level holds up no cheap one.
    await lead.query('update levels set due_at = now() where id = any($1::uuid[])', [ids])
    // Open batches count at their most, so there may be room once they are settled.
    return open.length === 0 && purse.short
  }

  return submit(round, open, {
    ...call,
    gas,
    fees,
    deadline,
    async mark(sql, { id, hash }) {
      const marked = await sql.query(
        `update levels set status = 'sent', cause = null, batch_id = $2, transaction = $3, updated_at = now()
         where id = any($1::uuid[]) and status = 'queued' returning true`,
        [ids, id, hash],
      )
      if (marked.length < ids.length) throw new LostRace()
    },
    facts: { season: highest.season_id, token: raise.id, toLevel: raise.level },
  })
}
