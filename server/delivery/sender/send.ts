import type { Hex } from 'viem'
import { priceCap } from '../../../ops/chain/fees.js'
import { ContractError } from '../../../sdk/chain/contract-error.js'
import { MAX_TRANSACTION_GAS } from '../../../sdk/chain/write.js'
import { batchGas, batchSize, gasShape } from '../../../sdk/mint/batch-gas.js'
import type { Season } from '../../../sdk/types.js'
import type { Hold } from '../causes.js'
import type { RewardRow } from '../rewards/row.js'
import { LostRace, type Sql } from '../store/database.js'
import { feeHold, offerFees, readMarket } from './fees.js'
import { type Candidate, readQueue, toCandidates } from './gather.js'
import { readPurse } from './purse.js'
import { hooksFor, rehearse } from './rehearse.js'
import type { Round } from './round.js'
import { readRoom, type Step, submit } from './submit.js'

/** Marks a batch's rewards as sent, unless a request has changed any of them meanwhile. */
async function markSent(
  sql: Sql,
  batch: { id: string; hash: Hex; deadline: number },
  kept: Candidate[],
): Promise<void> {
  const offers = new Map<RewardRow, Set<number>>()
  for (const { reward, id } of kept) {
    const earlier = reward.offered_to === null ? [] : reward.offered
    offers.set(reward, (offers.get(reward) ?? new Set(earlier)).add(id))
  }
  const changes = [...offers].map(([{ id, season_id }, ids]) => ({ id, was_in: season_id, offered: [...ids] }))
  const marked = await sql.query(
    `update rewards set status = 'sent', batch_id = $3, transaction = $4, offered = new.offered, offered_to = account,
       offered_until = greatest(offered_until, $5), updated_at = now()
     from jsonb_to_recordset($1::text::jsonb) as new(id uuid, was_in integer, offered integer[])
     where rewards.id = any($2::uuid[]) and rewards.id = new.id
       and (status, season_id) is not distinct from ('queued', was_in)
     returning true`,
    [JSON.stringify(changes), changes.map((change) => change.id), batch.id, batch.hash, batch.deadline],
  )
  if (marked.length < changes.length) throw new LostRace()
}

/** Sends the next batch of the queue. */
export async function sendNext(round: Round, season: Season): Promise<Step> {
  const { config, head, memory } = round
  const open = await readRoom(round)
  if (!open) return false
  const shape = { ...gasShape(season), hooks: hooksFor(round) }
  // Half a block at most, or a batch would wait for a block that nobody else wants.
  const gasCap = BigInt(Math.min(MAX_TRANSACTION_GAS, Number(head.gasLimit / 2n)))
  const rewards = await readQueue(round, season, Math.min(batchSize({ ...shape, gas: gasCap }), config.batchSize))
  if (rewards.length === 0) return false

  const market = await readMarket(round)
  const fees = offerFees(market, config.maxFeePerGas)
  if (!fees) return feeHold(market, config.maxFeePerGas)
  const purse = await readPurse(round)
  const affordable = priceCap(fees) > 0n ? purse.wei / priceCap(fees) : gasCap
  // Open batches count at their most, so there may be room for a whole batch once they are settled.
  if (open.length > 0 && affordable < batchGas({ ...shape, rows: rewards.length })) return false
  if (affordable < batchGas({ ...shape, rows: 1 })) return purse.short

  const candidates = await toCandidates(round, season, rewards)
  if (candidates.length === 0) return true
  const planned = await rehearse(round, season, candidates, affordable < gasCap ? affordable : gasCap).catch(toHold)
  if (!planned || 'cause' in planned) return planned ?? true

  const { kept, call, deadline, gas } = planned
  const step = await submit(round, open, {
    ...call,
    gas,
    fees,
    deadline,
    mark: (sql, batch) => markSent(sql, { ...batch, deadline }, kept),
    facts: { rows: kept.length },
  })
  memory.carefulRows = Math.max(0, memory.carefulRows - kept.length)
  return step
}

function toHold(error: unknown): Hold {
  if (!(error instanceof ContractError)) throw error
  if (error.errorName === 'FunctionNotFound') return { cause: 'needs-upgrade', note: 'See `stoa upgrade plan`.' }
  return { cause: 'refused', note: error.message }
}
