import { formatCount, formatNumber } from '../../../sdk/format.js'
import { describeList } from '../../../sdk/lists/describe.js'
import { unmintableFault } from '../../../sdk/metadata/ids.js'
import { type AirdropResult, type AirdropRow, airdrop, skippedInAirdrop } from '../../../sdk/mint/airdrop.js'
import type { Season } from '../../../sdk/types.js'
import { openWriter, resultOf, unchanged, write } from '../../chain/change/write.js'
import type { WriteOptions } from '../../cli/chain-options.js'
import { note, progress, type Result, table } from '../../cli/output.js'
import { type AddressRow, type ListFlags, readAccountList } from '../../input/address-list.js'
import { Findings } from '../../input/findings.js'
import { findSeason } from '../find.js'
import { seasonLabel } from '../labels.js'
import { planAirdrop } from './plan-airdrop.js'

const REASONS: Record<Exclude<AirdropResult['outcome'], 'delivered'>, string> = {
  'receiver-failed': 'did not accept the token, and can still mint it',
  'set-already-minted': 'minted another token of that set before',
  'already-minted': 'minted that token before',
}
const SHOWN_PER_REASON = 10

function rowsOf(list: readonly AddressRow[], file: string, season: Season): AirdropRow[] {
  const findings = new Findings()
  for (const { row, ids } of list) {
    const message = unmintableFault(season, ids)
    if (message) findings.problems.push({ file, row, message })
  }
  findings.settle('The address list')
  return list.flatMap(({ account, ids }) => ids.map((id) => ({ account, id })))
}

function describeSkipped(skipped: readonly AirdropResult[]): string {
  const groups = Object.entries(REASONS).map(([outcome, reason]) => {
    const rows = skipped.filter((row) => row.outcome === outcome).map(({ account, id }) => [account, `token ${id}`])
    if (rows.length === 0) return ''
    const more = rows.length > SHOWN_PER_REASON ? '\n  … --json lists them all.' : ''
    return `\nSkipped ${formatNumber(rows.length)}, where the account ${reason}:\n${table(rows.slice(0, SHOWN_PER_REASON), '  ')}${more}`
  })
  return groups.join('')
}

/** `stoa airdrop` */
export async function runAirdrop(
  file: string,
  options: WriteOptions & ListFlags & { season?: string },
): Promise<Result> {
  const list = await readAccountList(file, options)
  note(describeList(list))
  const writer = await openWriter(options)
  const season = await findSeason(writer, options.season)
  const rows = rowsOf(list.entries, file, season)
  const { batches, skipped } = await planAirdrop(writer, season, rows)
  const planned = rows.length - skipped.length
  const json = { seasonId: season.id, season: season.address, planned, delivered: 0, skipped }
  if (planned === 0) return unchanged(json, `There is nothing left to deliver.${describeSkipped(skipped)}`)

  const report = progress('Transactions mined')
  const outcome = await write(writer, {
    summary: `Airdrop ${formatCount(planned, 'token')} of ${seasonLabel(season)}, skipping ${formatNumber(skipped.length)}.`,
    calls: batches.map((batch) => airdrop.call({ diamond: writer.diamond, seasonId: season.id, rows: batch })),
    onReceipt: (_receipt, index) => report(index + 1, batches.length),
  })
  // Some may have minted by themselves since the plan was made.
  json.skipped = skipped.concat(outcome.receipts.flatMap(skippedInAirdrop))
  if (outcome.status === 'sent') json.delivered = rows.length - json.skipped.length
  const result = resultOf(outcome, json, `Delivered ${formatCount(json.delivered, 'token')}.`)
  return { ...result, text: `${result.text}${describeSkipped(json.skipped)}` }
}
