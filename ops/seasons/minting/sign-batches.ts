import { StoaError } from '../../../sdk/errors.js'
import { formatCount, formatTime } from '../../../sdk/format.js'
import { describeList } from '../../../sdk/lists/describe.js'
import type { AirdropRow } from '../../../sdk/mint/airdrop.js'
import { signBatch } from '../../../sdk/mint/batch.js'
import { batchSize, gasShape } from '../../../sdk/mint/batch-gas.js'
import { getMintStatus, isUsedUp } from '../../../sdk/mint/mint-status.js'
import { mostGas } from '../../../sdk/mint/send-rows.js'
import type { Season } from '../../../sdk/types.js'
import { type DiamondConnection, openDiamond } from '../../chain/diamond.js'
import type { ChainOptions, KeyOptions } from '../../cli/chain-options.js'
import { note, type Result, warn } from '../../cli/output.js'
import { assertReplaceable } from '../../files/replace-file.js'
import { type ListFlags, readAccountList } from '../../input/address-list.js'
import { findSeason } from '../find.js'
import { seasonLabel } from '../labels.js'
import { notMirror } from '../not-mirror.js'
import { writeBatches } from './batch-file.js'
import { type AirdropPlan, planAirdrop } from './plan-airdrop.js'
import { describeSkipped, inGroups, rowsOf } from './rows.js'
import { deadlineOf, loadSigner } from './signer.js'

/** The flags of `stoa voucher batch`. */
export interface SignBatchesOptions extends ChainOptions, KeyOptions, ListFlags {
  season?: string
  deadline?: string
  out: string
}

async function planBatches(
  connection: DiamondConnection,
  season: Season,
  rows: readonly AirdropRow[],
): Promise<AirdropPlan> {
  // A signed batch cannot be split, so half of a transaction is kept for accounts that gain code before it is sent.
  const gas = (await mostGas(connection.client)) / 2n
  const { status, reason } = await getMintStatus(connection.client, {
    season: season.address,
    ...(rows[0] as AirdropRow),
  })
  if (status === 'closed') throw new StoaError(reason)
  if (status === 'mintable' || isUsedUp(status)) return planAirdrop(connection, season, rows, gas)
  warn(`The batches cannot be used now, so no row was tried. ${reason}`)
  return { batches: inGroups(rows, batchSize({ gas, ...gasShape(season) })), skipped: [] }
}

/** `stoa voucher batch` */
export async function issueBatches(file: string, options: SignBatchesOptions): Promise<Result> {
  const { out } = options
  assertReplaceable(out, 'a batch file', /"batches"/)
  const list = await readAccountList(file, options)
  note(describeList(list))
  const connection = await openDiamond(options)
  const season = notMirror(await findSeason(connection, options.season), 'mint')
  const signer = await loadSigner(connection, season, options)
  const deadline = await deadlineOf(connection, options.deadline)
  const { batches, skipped } = await planBatches(connection, season, rowsOf(list.entries, file, season))

  const signed = batches.reduce((sum, rows) => sum + rows.length, 0)
  const json = { seasonId: season.id, season: season.address, signed, batches: batches.length, deadline, skipped }
  if (signed === 0)
    return { json, text: `There is nothing left to sign, so ${out} was not written.${describeSkipped(skipped)}` }
  const terms = { chainId: connection.chainId, season: season.address, deadline }
  writeBatches(out, await Promise.all(batches.map((rows) => signBatch(signer, { ...terms, rows }))))
  const what = `${formatCount(signed, 'token')} of ${seasonLabel(season)}, in ${formatCount(batches.length, 'transaction')}`
  return {
    json,
    text: `Signed for ${what}, until ${formatTime(deadline)}.\nAny key can send them: \`stoa mint --batch ${out}\`.${describeSkipped(skipped)}`,
  }
}
