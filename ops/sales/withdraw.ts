import { getProceeds } from '../../sdk/sales/get-sale.js'
import { type Payout, payOut, payoutsIn } from '../../sdk/sales/run-sale.js'
import { formatWei } from '../../sdk/sales/sale-words.js'
import { openWriter, resultOf, unchanged, write } from '../chain/change/write.js'
import type { WriteOptions } from '../cli/chain-options.js'
import type { Result } from '../cli/output.js'
import { parseAddress } from '../input/flag-values.js'
import { seasonLabel } from '../seasons/labels.js'
import { findSellingSeason } from './find.js'

function describePayout({ account, amount, accepted }: Payout): string {
  if (accepted) return `Paid ${formatWei(amount)} to ${account}.`
  return `${account} did not take ${formatWei(amount)}, which waits for it. If it needs more gas, add --payee ${account}.`
}

/** `stoa sale withdraw` */
export async function withdraw(which: string, options: WriteOptions & { payee?: string }): Promise<Result> {
  const payee = options.payee === undefined ? undefined : parseAddress(options.payee, '--payee')
  const writer = await openWriter(options)
  const season = await findSellingSeason(writer, which)
  const at = { diamond: writer.diamond, seasonId: season.id }
  const json = { seasonId: season.id, season: season.address }
  const { credits = [] } = (await getProceeds(writer.client, at)) ?? {}
  const due = credits.filter(({ account }) => account === (payee ?? account))
  if (due.length === 0) {
    return unchanged({ ...json, payouts: [] }, `Season ${season.id} owes ${payee ? `${payee} ` : ''}nothing.`)
  }

  const lines = due.map(({ account, amount }) => `  ${formatWei(amount)} to ${account}`)
  const summary = [`Pay out the proceeds of ${seasonLabel(season)}.`, ...lines].join('\n')
  const outcome = await write(writer, { summary, calls: [payOut.call({ ...at, payee })] })
  const payouts = outcome.receipts.flatMap((receipt) => payoutsIn(receipt, at))
  const result = resultOf(outcome, { ...json, payouts }, payouts.map(describePayout).join('\n'))
  return { ...result, failed: payouts.length > 0 && !payouts.some(({ accepted }) => accepted) }
}
