import { describeNames } from '../ens/describe.js'
import { formatCount, formatNumber, quoteInFull } from '../format.js'
import type { AllowlistEntry } from '../types.js'
import type { AccountList } from './types.js'

const MOST_LINES = 30

/** How many accounts get each token, with neighbours of one count on one line. */
function describeTokens(entries: readonly AllowlistEntry[]): string[] {
  const counts = new Map<number, number>()
  for (const { ids } of entries) for (const id of ids) counts.set(id, (counts.get(id) ?? 0) + 1)
  const runs: { from: number; to: number; count: number }[] = []
  for (const [id, count] of [...counts].sort(([a], [b]) => a - b)) {
    const last = runs.at(-1)
    if (last?.to === id - 1 && last.count === count) last.to = id
    else runs.push({ from: id, to: id, count })
  }
  const lines = runs.slice(0, MOST_LINES).map(({ from, to, count }) => {
    const accounts = formatCount(count, 'account')
    return from === to ? `Token ${from}: ${accounts}` : `Tokens ${from}-${to}: ${accounts} each`
  })
  const rest = runs.slice(MOST_LINES).reduce((sum, { from, to }) => sum + to - from + 1, 0)
  return rest > 0 ? [...lines, `…and ${formatNumber(rest)} more tokens, up to id ${runs.at(-1)?.to}`] : lines
}

/** What a person should check before a list is acted on: how each column was read, and who gets what. */
export function describeList({ file, entries, columns, names }: AccountList): string {
  const readings = columns.map(
    ([name, readAs]) => `${name === '--ids' ? name : `Column ${quoteInFull(name)}`}: ${readAs}`,
  )
  const lines = [...readings, ...describeNames(names), ...describeTokens(entries)]
  return [`${file} lists ${formatCount(entries.length, 'account')}.`, ...lines].join('\n  ')
}
