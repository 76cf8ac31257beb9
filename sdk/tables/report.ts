import { formatNumber } from '../format.js'
import type { Problem } from '../problems.js'

/** Where a reader puts what it finds, so that a person hears all of it at once. */
export interface Report {
  readonly problems: Problem[]
  /** What was read in one of several possible ways, or left out. */
  readonly warnings: Problem[]
}

/** The message for a file past a limit. */
export function sizeFault(bytes: number, limit: number): string {
  return `is ${formatNumber(Math.ceil(bytes / 1e5) / 10)} MB, past the limit of ${limit / 1e6} MB.`
}

/** The message for a table past a limit. */
export function rowsFault(limit: number): string {
  return `has more than ${formatNumber(limit)} rows, which is the limit.`
}
