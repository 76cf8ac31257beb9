import { formatNumber, formatTime } from '../../sdk/format.js'
import { formatBuyers, formatWei } from '../../sdk/sales/sale-words.js'
import { priceSteps } from '../../sdk/sales/timetable.js'
import type { SaleStage } from '../../sdk/sales/types.js'
import { table } from '../cli/output.js'

const MOST_STEPS = 200

/** Each price of each stage, for `--json`. */
export function timetableOf(stages: readonly SaleStage[]): object[] {
  return stages.flatMap((stage, index) => priceSteps(stage).map((step) => ({ stage: index, ...step })))
}

/** The same for a person. */
export function formatTimetable(stages: readonly SaleStage[]): string[] {
  return stages.flatMap((stage, index) => {
    const rows = priceSteps(stage).map(({ opens, closes, price }) => [
      `${formatTime(opens)} to ${formatTime(closes)}`,
      formatWei(price),
    ])
    const hidden = rows.length - MOST_STEPS
    if (hidden > 0) rows.splice(MOST_STEPS / 2, hidden, [`…${formatNumber(hidden)} more, which --json lists`])
    return [`Stage ${index + 1}, for ${formatBuyers(stage)}:`, table(rows, '  ')]
  })
}
