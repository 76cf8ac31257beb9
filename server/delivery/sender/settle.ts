import { type Hex, type TransactionReceipt, TransactionReceiptNotFoundError } from 'viem'
import { batchResults } from '../../../sdk/mint/mint-batch.js'
import type { RewardRow } from '../rewards/row.js'
import { type OpenBatch, readTransaction } from './batches.js'
import { entryKey } from './minted.js'
import { offeredEntries, readOffers, saveFindings } from './outcomes.js'
import type { Round } from './round.js'

/** The receipt of whichever of a batch's transactions is in the confirmed chain. */
export async function findReceipt(round: Round, { hashes }: OpenBatch): Promise<TransactionReceipt | undefined> {
  const { chain, confirmed } = round
  for (const hash of hashes.toReversed()) {
    const receipt = await chain.client.getTransactionReceipt({ hash }).catch((error: unknown) => {
      if (!(error instanceof TransactionReceiptNotFoundError)) throw error
    })
    if (!receipt || receipt.blockNumber > confirmed.number) continue
    const { blockNumber } = receipt
    const block = blockNumber === confirmed.number ? confirmed : await chain.client.getBlock({ blockNumber })
    // A receipt that comes before its block is sealed need not have the block's hash.
    if (block.transactions.includes(hash)) return { ...receipt, blockHash: block.hash }
  }
  return undefined
}

/** An OP Stack chain charges for a transaction's data on top of its gas. */
function costOf(receipt: TransactionReceipt & { l1Fee?: Hex | null }): bigint {
  return receipt.gasUsed * receipt.effectiveGasPrice + BigInt(receipt.l1Fee ?? 0)
}

/**
 * Ends a batch. A mint in its receipt has set the minted bit. For every other entry the bit is read, since anyone can
 * send a voucher. What is neither minted nor refused by its wallet goes back to the queue, which is always safe: the
 * chain mints a token to an account once.
 */
export async function settle(round: Round, batch: OpenBatch, receipt: TransactionReceipt | undefined): Promise<void> {
  const { lead, chain, memory, log } = round
  const { to: season, rows } = await readTransaction(lead, batch.id)
  const succeeded = receipt?.status === 'success' && rows.length > 0
  const results = succeeded ? batchResults(receipt, { diamond: chain.diamond, season, rows }) : []
  const outcomes = new Map(results.map((result) => [entryKey(result), result.outcome]))

  const rewards = await lead.query<RewardRow>(`select * from rewards where batch_id = $1 and status = 'sent'`, [
    batch.id,
  ])
  const findings = await readOffers(round, rewards, (entry) => outcomes.get(entryKey(entry)) === 'delivered')
  for (const finding of findings) {
    const entries = offeredEntries(finding.row).map((entry) => ({ ...entry, outcome: outcomes.get(entryKey(entry)) }))
    const isRefused = entries.some(({ id, outcome }) => outcome === 'receiver-failed' && !finding.minted.includes(id))
    if (isRefused) finding.cause = 'receiver-failed'
    if (isRefused || entries.some(({ outcome }) => outcome === 'delivered'))
      finding.transaction = receipt?.transactionHash
    if (receipt && entries.every(({ id, outcome }) => outcome === 'delivered' || !finding.minted.includes(id)))
      finding.block = { number: receipt.blockNumber, hash: receipt.blockHash }
  }

  // Mints without a receipt may be this batch's after all, so it then stays in the budget at its most.
  const cost = receipt ? String(costOf(receipt)) : findings.some(({ minted }) => minted.length > 0) ? null : '0'
  await lead.transaction(async (sql) => {
    await saveFindings(round, sql, findings)
    await sql.query(`update batches set state = 'settled', cost = coalesce($2::numeric, cost) where id = $1`, [
      batch.id,
      cost,
    ])
  })
  if (receipt?.status === 'reverted') memory.carefulRows += rows.length
  memory.broadcasts.delete(batch.id)
  memory.unexplained.delete(batch.id)
  const facts = { nonce: batch.nonce, rows: rows.length, transaction: receipt?.transactionHash }
  log.info({ ...facts, result: receipt?.status ?? 'not mined' }, 'A batch is settled.')
}
