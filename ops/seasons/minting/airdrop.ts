import type { Call } from '../../../sdk/chain/write.js'
import { formatCount, formatNumber } from '../../../sdk/format.js'
import { describeList } from '../../../sdk/lists/describe.js'
import { type AirdropRow, airdrop, skippedInAirdrop } from '../../../sdk/mint/airdrop.js'
import { batchSize } from '../../../sdk/mint/batch-gas.js'
import { ampleGas, mostGas } from '../../../sdk/mint/send-rows.js'
import { openWriter, resultOf, unchanged } from '../../chain/change/write.js'
import type { WriteOptions } from '../../cli/chain-options.js'
import { note, type Result } from '../../cli/output.js'
import { type ListFlags, readAccountList } from '../../input/address-list.js'
import { findSeason } from '../find.js'
import { seasonLabel } from '../labels.js'
import { notMirror } from '../not-mirror.js'
import { planAirdrop } from './plan-airdrop.js'
import { describeSkipped, inGroups, rowsOf } from './rows.js'
import { writeRows } from './write-rows.js'

/** Leaves room for the chain to change before a batch is mined, and for a Safe's own work. */
const PERCENT_OF_LIMIT = 75n

/** `stoa airdrop` */
export async function runAirdrop(
  file: string,
  options: WriteOptions & ListFlags & { season?: string },
): Promise<Result> {
  const list = await readAccountList(file, options)
  note(describeList(list))
  const writer = await openWriter(options)
  const season = notMirror(await findSeason(writer, options.season), 'mint')
  const most = await mostGas(writer.client)
  const rows = rowsOf(list.entries, file, season)
  const { batches, skipped } = await planAirdrop(writer, season, rows, (most * PERCENT_OF_LIMIT) / 100n)
  const planned = rows.length - skipped.length
  const json = { seasonId: season.id, season: season.address, planned, delivered: 0, skipped }
  if (planned === 0) return unchanged(json, `There is nothing left to deliver.${describeSkipped(skipped)}`)

  const callOf = (some: readonly AirdropRow[]): Call =>
    airdrop.call({ diamond: writer.diamond, seasonId: season.id, rows: some })
  const alwaysFit = batchSize({ gas: most, hasSets: true, kind: season.kind, hooks: Number.POSITIVE_INFINITY })
  const outcome = await writeRows(
    writer,
    `Airdrop ${formatCount(planned, 'token')} of ${seasonLabel(season)}, skipping ${formatNumber(skipped.length)}.`,
    batches.map((batch) => ({
      ...callOf(batch),
      instead: () => inGroups(batch, alwaysFit).map((some) => ({ ...callOf(some), gas: ampleGas(some.length, most) })),
    })),
  )
  // Some may have minted by themselves since the plan was made.
  json.skipped = skipped.concat(outcome.receipts.flatMap(skippedInAirdrop))
  if (outcome.status === 'sent') json.delivered = rows.length - json.skipped.length
  const result = resultOf(outcome, json, `Delivered ${formatCount(json.delivered, 'token')}.`)
  return { ...result, text: `${result.text}${describeSkipped(json.skipped)}` }
}
