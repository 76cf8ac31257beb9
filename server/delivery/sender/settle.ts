import {
  type Address,
  type Hex,
  isAddressEqual,
  parseEventLogs,
  type TransactionReceipt,
  TransactionReceiptNotFoundError,
  zeroAddress,
} from 'viem'
import { erc721SeasonAbi } from '../../../sdk/generated/abi.js'
import { batchResults } from '../../../sdk/mint/mint-batch.js'
import type { RewardRow } from '../rewards/row.js'
import { type Cargo, type OpenBatch, readTransaction, type Verdict } from './batches.js'
import { judgeLevels } from './level-outcomes.js'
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

/** By {@link entryKey}: the token that each mint of an edition made. */
function editionsIn({ logs: all }: TransactionReceipt, season: Address): Map<string, number> {
  const logs = all.filter((log) => isAddressEqual(log.address, season))
  const minted = parseEventLogs({ abi: erc721SeasonAbi, eventName: 'EditionMinted', logs })
  const originals = new Map(minted.map(({ args }) => [args.tokenId, Number(args.originalId)]))
  if (originals.size === 0) return new Map()
  return new Map(
    parseEventLogs({ abi: erc721SeasonAbi, eventName: 'Transfer', logs })
      .filter(({ args }) => args.from === zeroAddress)
      .map(({ args: { to, tokenId } }) => [
        entryKey({ account: to, id: originals.get(tokenId) as number }),
        Number(tokenId),
      ]),
  )
}

/**
 * A mint in a batch's receipt has set the minted bit. For every other entry the bit is read, since anyone can send a
 * voucher. What is neither minted nor refused by its wallet goes back to the queue, which is always safe: the chain
 * mints a token to an account once.
 */
async function judgeRewards(
  round: Round,
  batch: OpenBatch,
  { to: season, rows }: Cargo,
  receipt: TransactionReceipt | undefined,
): Promise<Verdict> {
  const succeeded = receipt?.status === 'success' && rows.length > 0
  const results = succeeded ? batchResults(receipt, { diamond: round.chain.diamond, season, rows }) : []
  const outcomes = new Map(results.map((result) => [entryKey(result), result.outcome]))
  const editions = succeeded ? editionsIn(receipt, season) : undefined

  const rewards = await round.lead.query<RewardRow>(`select * from rewards where batch_id = $1 and status = 'sent'`, [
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
    if (editions?.size) finding.editions = Object.fromEntries(entries.map((e) => [e.id, editions.get(entryKey(e))]))
  }
  return {
    hadEffect: findings.some(({ minted }) => minted.length > 0),
    save: (sql) => saveFindings(round, sql, findings),
  }
}

/** Ends a batch, by what the confirmed chain shows of its cargo. */
export async function settle(round: Round, batch: OpenBatch, receipt: TransactionReceipt | undefined): Promise<void> {
  const { lead, memory, log } = round
  const cargo = await readTransaction(lead, batch.id)
  const { rows, raise } = cargo
  const { hadEffect, save } = await (raise
    ? judgeLevels(round, batch, receipt)
    : judgeRewards(round, batch, cargo, receipt))

  // What came about without a receipt may be this batch's after all, so it then stays in the budget at its most.
  const cost = receipt ? String(costOf(receipt)) : hadEffect ? null : '0'
  await lead.transaction(async (sql) => {
    await save(sql)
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
