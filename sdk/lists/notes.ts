import { formatNumber } from '../format.js'
import type { Report } from '../tables/report.js'

/** After so many problems, the rest are only counted. */
const MOST_PROBLEMS = 10_000
const ROWS_NAMED = 8

/** `row 3`, `rows 1 and 2`, `rows 1, 2, … and 40 more`. */
function nameRows(rows: readonly number[]): string {
  const named = rows.slice(0, ROWS_NAMED).map(String)
  const last = rows.length > ROWS_NAMED ? `${formatNumber(rows.length - ROWS_NAMED)} more` : named.pop()
  return named.length === 0 ? `row ${last}` : `rows ${named.join(', ')} and ${last}`
}

/** What there is to say about one list. A warning that fits many rows is said once. */
export class Notes {
  private readonly file: string
  private readonly report: Report
  private readonly rowsByWarning = new Map<string, number[]>()
  private problems = 0

  constructor(file: string, report: Report) {
    this.file = file
    this.report = report
  }

  get hasProblems(): boolean {
    return this.problems > 0
  }

  refuse(message: string, row?: number, column?: string): void {
    if (++this.problems <= MOST_PROBLEMS) this.report.problems.push({ file: this.file, row, column, message })
  }

  warn(message: string, row?: number): void {
    const rows = this.rowsByWarning.get(message) ?? []
    if (row !== undefined && rows.at(-1) !== row) rows.push(row)
    this.rowsByWarning.set(message, rows)
  }

  /** Puts the rest in the report. */
  close(): void {
    const { file, report } = this
    for (const [message, rows] of this.rowsByWarning) {
      report.warnings.push({ file, message: rows.length > 0 ? `${nameRows(rows)}: ${message}` : message })
    }
    const more = this.problems - MOST_PROBLEMS
    if (more > 0) report.problems.push({ file, message: `has ${formatNumber(more)} more problems.` })
  }
}
