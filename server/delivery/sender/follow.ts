import { priceCap } from '../../../ops/chain/fees.js'
import type { Hold } from '../causes.js'
import {
  broadcast,
  freeNonce,
  insertBatch,
  type OpenBatch,
  readOpenBatches,
  readTransaction,
  signCargo,
  signTransaction,
} from './batches.js'
import { feeHold, offerFees, readMarket } from './fees.js'
import { readPurse } from './purse.js'
import type { Round } from './round.js'
import { findReceipt, settle } from './settle.js'

/** A node may drop a transaction without a word, so each is broadcast again after this many polls. */
const POLLS_PER_BROADCAST = 10

/** Settles a batch whose nonce the confirmed chain has used: by one of its transactions, or by somebody else's. */
async function conclude(round: Round, batch: OpenBatch): Promise<void> {
  const receipt = await findReceipt(round, batch)
  const since = round.memory.unexplained.get(batch.id) ?? Date.now()
  round.memory.unexplained.set(batch.id, since)
  // The wait only gives a lagging node time to show the receipt. Without one, the minted bits decide.
  if (receipt || Date.now() - since >= round.config.repriceMs) await settle(round, batch, receipt)
}

/** Signs a stuck batch again, with higher fees and a new deadline. It gives what keeps it from that. */
async function reprice(round: Round, batch: OpenBatch): Promise<Hold | undefined> {
  const { lead, config, head, chain } = round
  const [last, market] = [await readTransaction(lead, batch.id), await readMarket(round)]
  const isUnderpriced = market.floor > priceCap(last.fees)
  const isPassedOver = batch.nonce === round.nonce && (chain.local || head.number > batch.signed_block)
  const hasCargo = last.data !== '0x'
  const isExpired = hasCargo && head.timestamp > batch.deadline
  if (!isUnderpriced && !isPassedOver && !isExpired) return undefined
  const fees = offerFees(market, config.maxFeePerGas, last.fees)
  if (!fees) return feeHold(market, config.maxFeePerGas)
  const purse = await readPurse(round)
  if (last.gas * (priceCap(fees) - priceCap(last.fees)) > purse.wei) return purse.short

  const renewed = hasCargo ? await signCargo(round, last) : undefined
  const deadline = Math.max(renewed?.deadline ?? 0, batch.deadline)
  const { raw, hash, cost } = await signTransaction(round, { ...last, ...renewed?.call, fees })
  await lead.transaction(async (sql) => {
    await sql.query(
      `update batches set hashes = hashes || $2::text, raw = $3, cost = $4, deadline = $5, signed_block = $6,
         signed_at = now() where id = $1`,
      [batch.id, hash, raw, String(cost), deadline, String(head.number)],
    )
    await sql.query(
      `update rewards set transaction = $2, offered_until = greatest(offered_until, $3)
       where batch_id = $1 and status = 'sent'`,
      [batch.id, hash, deadline],
    )
    await sql.query(`update levels set transaction = $2 where batch_id = $1 and status = 'sent'`, [batch.id, hash])
  })
  round.log.info({ nonce: batch.nonce, transaction: hash }, 'A batch is sent again, with higher fees.')
  return broadcast(round, batch.id, raw)
}

async function push(round: Round, batch: OpenBatch): Promise<Hold | undefined> {
  const { lead, config, memory, confirmed } = round
  // What a node will not take is given up once its voucher is dead, so that another batch can have the nonce.
  if (memory.broadcasts.get(batch.id)?.refusal && confirmed.timestamp > batch.deadline) {
    return void (await settle(round, batch, undefined))
  }
  const hold = batch.age_ms >= config.repriceMs ? await reprice(round, batch) : undefined
  const last = memory.broadcasts.get(batch.id)
  if (last && Date.now() - last.at < config.pollMs * POLLS_PER_BROADCAST) return hold ?? last.refusal
  const refusal = await broadcast(round, batch.id, (await readTransaction(lead, batch.id)).raw)
  return hold ?? refusal
}

/** A transaction below ours is gone, such as one that was sent with the same key from elsewhere. An empty one takes its nonce. */
async function fillGap(round: Round, unmined: readonly OpenBatch[]): Promise<void> {
  const [first] = unmined
  if (!first || first.nonce === round.nonce || first.age_ms < round.config.repriceMs) return
  const nonce = await freeNonce(round, unmined)
  const fees = offerFees(await readMarket(round), round.config.maxFeePerGas)
  if (nonce > first.nonce || !fees) return
  const to = round.config.payer.address
  const gas = await round.chain.client.estimateGas({ to, prepare: false })
  const signed = await signTransaction(round, { to, data: '0x', nonce, gas, fees })
  await broadcast(round, await insertBatch(round, round.lead, { ...signed, nonce, deadline: 0 }), signed.raw)
}

/** Takes each open batch a step on. It gives what holds them up. */
export async function followBatches(round: Round): Promise<Hold | undefined> {
  const { lead, chain, config, head, confirmed, nonce } = round
  const open = await readOpenBatches(lead)
  if (open.length === 0) return undefined
  const { address } = config.payer
  const confirmedNonce =
    confirmed === head ? nonce : await chain.client.getTransactionCount({ address, blockNumber: confirmed.number })
  for (const batch of open) {
    // After a change of the payer's key, nobody can push what the old one signed.
    if (batch.payer !== address || batch.nonce < confirmedNonce) await conclude(round, batch)
  }

  const unmined = open.filter((batch) => batch.payer === address && batch.nonce >= nonce)
  await fillGap(round, unmined)
  const holds: (Hold | undefined)[] = []
  for (const batch of unmined) holds.push(await push(round, batch))
  return holds.find(Boolean)
}
