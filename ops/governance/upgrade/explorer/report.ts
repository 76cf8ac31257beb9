import { formatCount } from '../../../../sdk/format.js'
import { type Result, table } from '../../../cli/output.js'
import type { Explorer } from './explorer.js'
import type { Published } from './publish.js'

/** What an explorer made of the contracts. It is a failure unless it has the source of them all. */
export function reportPublished({ name }: Explorer, contracts: readonly Published[]): Result {
  const count = contracts.filter(({ status }) => status === 'verified' || status === 'already-verified').length
  const rows = contracts.map(({ name, address, status, reason }) => [
    name,
    address,
    [status.replace('-', ' '), ...(reason ? [reason] : [])].join(': '),
  ])
  const isPending = contracts.some(({ status }) => status === 'pending')
  return {
    failed: count < contracts.length,
    json: { verified: count === contracts.length, contracts },
    text: [
      `${name} has the source of ${count} of ${formatCount(contracts.length, 'contract')}:`,
      table(rows, '  '),
      ...(isPending ? ['Run this again to see what became of those that are pending.'] : []),
    ].join('\n'),
  }
}
