import { priceCap } from '../../../ops/chain/fees.js'
import { ContractError } from '../../../sdk/chain/contract-error.js'
import { MAX_TRANSACTION_GAS } from '../../../sdk/chain/write.js'
import { batchGas, batchSize } from '../../../sdk/mint/batch-gas.js'
import { mintBatchWithVoucher } from '../../../sdk/mint/mint-batch.js'
import type { Season } from '../../../sdk/types.js'
import type { Hold } from '../causes.js'
import type { RewardRow } from '../rewards/row.js'
import { LostRace } from '../store/database.js'
import { broadcast, freeNonce, insertBatch, readOpenBatches, type Signed, signTransaction } from './batches.js'
import { feeHold, offerFees, readMarket } from './fees.js'
import { type Candidate, readQueue, toCandidates } from './gather.js'
import { readPurse } from './purse.js'
import { hooksFor, rehearse } from './rehearse.js'
import type { Round } from './round.js'

/** geth's pool keeps 16 transactions for each account. */
const MAX_UNMINED = 8

/** Stores a signed batch and marks its rewards as sent, unless a request has changed any of them meanwhile. */
function record(round: Round, batch: Signed & { nonce: number; deadline: number }, kept: Candidate[]): Promise<string> {
  const offers = new Map<RewardRow, Set<number>>()
  for (const { reward, id } of kept) {
    const earlier = reward.offered_to === null ? [] : reward.offered
    offers.set(reward, (offers.get(reward) ?? new Set(earlier)).add(id))
  }
  const changes = [...offers].map(([{ id, season_id }, ids]) => ({ id, was_in: season_id, offered: [...ids] }))
  return round.lead.transaction(async (sql) => {
    const id = await insertBatch(round, sql, batch)
    const marked = await sql.query(
      `update rewards set status = 'sent', batch_id = $3, transaction = $4, offered = new.offered, offered_to = account,
         offered_until = greatest(offered_until, $5), updated_at = now()
       from jsonb_to_recordset($1::text::jsonb) as new(id uuid, was_in integer, offered integer[])
       where rewards.id = any($2::uuid[]) and rewards.id = new.id
         and (status, season_id) is not distinct from ('queued', was_in)
       returning true`,
      [JSON.stringify(changes), changes.map((change) => change.id), id, batch.hash, batch.deadline],
    )
    if (marked.length < changes.length) throw new LostRace()
    return id
  })
}

/** Sends the next batch of the queue. It says whether there may be more to do at once, or else what holds the queue. */
export async function sendNext(round: Round, season: Season): Promise<boolean | Hold> {
  const { config, head, lead, memory } = round
  const open = await readOpenBatches(lead)
  if (open.filter(({ nonce }) => nonce >= round.nonce).length >= MAX_UNMINED) return false
  const shape = { hasSets: season.sets.length > 0, hooks: hooksFor(round) }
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

  const { kept, voucher, gas } = planned
  const nonce = await freeNonce(round, open)
  const signed = await signTransaction(round, { ...mintBatchWithVoucher.call(voucher), nonce, gas, fees })
  const id = await record(round, { ...signed, nonce, deadline: voucher.deadline }, kept)
  memory.carefulRows = Math.max(0, memory.carefulRows - kept.length)
  round.log.info({ nonce, rows: kept.length, transaction: signed.hash }, 'A batch is sent.')
  return (await broadcast(round, id, signed.raw)) ?? true
}

function toHold(error: unknown): Hold {
  if (!(error instanceof ContractError)) throw error
  if (error.errorName === 'FunctionNotFound') return { cause: 'needs-upgrade', note: 'See `stoa upgrade plan`.' }
  return { cause: 'refused', note: error.message }
}
