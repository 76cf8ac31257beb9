// What airdrops and batch vouchers share: the rows of a list, and words for those that were skipped.
import { formatNumber } from '../../../sdk/format.js'
import { entryChecker } from '../../../sdk/metadata/ids.js'
import type { AirdropRow } from '../../../sdk/mint/airdrop.js'
import type { BatchResult } from '../../../sdk/mint/mint-batch.js'
import type { Season } from '../../../sdk/types.js'
import { table } from '../../cli/output.js'
import type { AddressRow } from '../../input/address-list.js'
import { Findings } from '../../input/findings.js'

const REASONS: Record<Exclude<BatchResult['outcome'], 'delivered'>, string> = {
  'receiver-failed': 'did not accept the token, and can still mint it',
  'set-already-minted': 'minted another token of that set before',
  'already-minted': 'minted that token before',
  'unknown-token': 'was given a token that the season lacks',
  'zero-address': 'is the zero address',
  'token-taken': 'was given a token that is one of a kind, and is taken',
}
const SHOWN_PER_REASON = 10

/** A row for each token of each account. It throws if the season could never mint one. */
export function rowsOf(list: readonly AddressRow[], file: string, season: Season): AirdropRow[] {
  const findings = new Findings()
  const faultOf = entryChecker(season)
  for (const { row, ...entry } of list) {
    const message = faultOf(entry)
    if (message) findings.problems.push({ file, row, message })
  }
  findings.settle('The address list')
  return list.flatMap(({ account, ids }) => ids.map((id) => ({ account, id })))
}

/** Lines to append to a result, grouped by cause. */
export function describeSkipped(skipped: readonly BatchResult[]): string {
  const groups = Object.entries(REASONS).map(([outcome, reason]) => {
    const rows = skipped.filter((row) => row.outcome === outcome).map(({ account, id }) => [account, `token ${id}`])
    if (rows.length === 0) return ''
    const more = rows.length > SHOWN_PER_REASON ? '\n  … --json lists them all.' : ''
    return `\nSkipped ${formatNumber(rows.length)}, where the account ${reason}:\n${table(rows.slice(0, SHOWN_PER_REASON), '  ')}${more}`
  })
  return groups.join('')
}

/** The rows in order, `size` at a time. */
export function inGroups(rows: readonly AirdropRow[], size: number): AirdropRow[][] {
  return Array.from({ length: Math.ceil(rows.length / size) }, (_, index) =>
    rows.slice(index * size, (index + 1) * size),
  )
}
