import { StoaError } from '../../../../sdk/errors.js'
import type { Change } from './state.js'

/** So many of one name are shown, so that a thousand balances cannot hide a change of owner. */
const SHOWN = 5

/** Throws if a check failed, or a change was not declared. */
export function judge(failures: readonly string[], changes: readonly Change[], declared: readonly string[]): void {
  const allowed = declared.map((name) => name.trim().toLowerCase())
  const undeclared = changes.filter(
    ({ name }) => !allowed.includes(name.toLowerCase()) && !allowed.includes(name.replace(/^season:.*/, 'season:all')),
  )
  const names = [...new Set(undeclared.map(({ name }) => name))]
  const lines = names.flatMap((name) => {
    const details = undeclared.filter((change) => change.name === name).map(({ detail }) => detail)
    const rest = details.length > SHOWN ? [`and ${details.length - SHOWN} more`] : []
    return [...details.slice(0, SHOWN), ...rest].map((detail) => `Undeclared change to ${name}: ${detail}`)
  })
  if (lines.length + failures.length === 0) return
  const hint = `If that is meant, declare it under "changes" of the init in diamond.json, or with --expect ${names.join(',')}`
  throw new StoaError(`The rehearsal failed:${[...lines, ...failures].map((line) => `\n  ${line}`).join('')}`, {
    hint: names.length > 0 ? hint : undefined,
  })
}
