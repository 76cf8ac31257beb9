import { StoaError } from '../../../sdk/errors.js'
import { formatCount, formatNumber } from '../../../sdk/format.js'
import type { Batch } from '../../../sdk/mint/batch.js'
import { lacksGas } from '../../../sdk/mint/batch-gas.js'
import { type BatchResult, batchResults, mintBatchWithVoucher, previewBatch } from '../../../sdk/mint/mint-batch.js'
import { ampleGas, mostGas } from '../../../sdk/mint/send-rows.js'
import type { Writer } from '../../chain/change/types.js'
import { openWriter, resultOf, unchanged } from '../../chain/change/write.js'
import type { WriteOptions } from '../../cli/chain-options.js'
import { progress, type Result } from '../../cli/output.js'
import { findSeason } from '../find.js'
import { seasonLabel } from '../labels.js'
import { readBatches } from './batch-file.js'
import { describeSkipped } from './rows.js'
import { type RowsCall, writeRows } from './write-rows.js'

/** Each batch with something to deliver, and what would become of its rows. The others' rows are settled or stuck. */
interface Plan {
  toSend: { batch: Batch; results: BatchResult[] }[]
  settled: BatchResult[]
  /** Rows of batches that no longer fit a transaction. */
  stuck: number
}

const isSkipped = ({ outcome }: BatchResult): boolean => outcome !== 'delivered'

async function planSending({ client, from }: Writer, batches: readonly Batch[], gas: bigint): Promise<Plan> {
  const plan: Plan = { toSend: [], settled: [], stuck: 0 }
  const report = progress('Batches checked')
  for (const [index, batch] of batches.entries()) {
    try {
      const results = await previewBatch(client, { ...batch, from, gas })
      if (results.every(isSkipped)) plan.settled.push(...results)
      else plan.toSend.push({ batch, results })
    } catch (error) {
      if (!lacksGas(error)) throw error
      plan.stuck += batch.rows.length
    }
    report(index + 1, batches.length)
  }
  return plan
}

function checkTarget(batches: readonly Batch[], file: string, chainId: number): Batch {
  const [first] = batches as [Batch]
  const foreign = batches.find((batch) => batch.chainId !== chainId)
  if (foreign) {
    throw new StoaError(`${file} is for chain ${foreign.chainId}, and this is chain ${chainId}.`, {
      hint: 'Check --rpc-url.',
    })
  }
  if (batches.some(({ season }) => season !== first.season)) throw new StoaError(`${file} is for more than one season.`)
  return first
}

/** `stoa mint --batch`. The chain is the only record, so a rerun sends just what is left. */
export async function mintBatches(file: string, options: WriteOptions): Promise<Result> {
  const batches = readBatches(file)
  const writer = await openWriter(options)
  const season = await findSeason(writer, checkTarget(batches, file, writer.chainId).season)
  const most = await mostGas(writer.client)
  const { toSend, settled, stuck } = await planSending(writer, batches, most)

  const expected = toSend.flatMap(({ results }) => results)
  const skipped = [...settled, ...expected.filter(isSkipped)]
  const planned = expected.length + settled.length - skipped.length
  const json = { seasonId: season.id, season: season.address, planned, delivered: 0, skipped, stuck }
  const finish = (result: Result): Result => {
    const left = `\n${formatCount(stuck, 'token')} cannot be sent: accounts have gained code, and their batch no longer fits a transaction. Run \`stoa voucher batch\` again, which signs only what is left.`
    return {
      ...result,
      text: `${result.text}${describeSkipped(json.skipped)}${stuck > 0 ? left : ''}`,
      failed: stuck > 0,
    }
  }
  if (planned === 0) return finish(unchanged(json, 'There is nothing here to deliver.'))

  const calls = toSend.map(({ batch }): RowsCall => {
    const call = mintBatchWithVoucher.call(batch)
    return { ...call, instead: () => [{ ...call, gas: ampleGas(batch.rows.length, most) }] }
  })
  const summary = `Mint ${formatCount(planned, 'token')} of ${seasonLabel(season)}, skipping ${formatNumber(skipped.length)}.`
  const outcome = await writeRows(writer, summary, calls)
  if (outcome.status === 'sent') {
    const results = outcome.receipts.flatMap((receipt, index) =>
      batchResults(receipt, { diamond: writer.diamond, season: season.address, rows: toSend[index]?.batch.rows ?? [] }),
    )
    json.skipped = [...settled, ...results.filter(isSkipped)]
    json.delivered = results.length + settled.length - json.skipped.length
  }
  return finish(resultOf(outcome, json, `Delivered ${formatCount(json.delivered, 'token')}.`))
}
