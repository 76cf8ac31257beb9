import { StoaError } from './errors.js'
import { formatCount, formatNumber } from './format.js'

/** Something wrong in a file, and where. */
export interface Problem {
  file: string
  /** A table's row or a text's line, from 1. */
  row?: number | undefined
  /** A table's column or a JSON field. */
  column?: string | undefined
  message: string
}

const SHOWN_OF_A_KIND = 20

/** One problem on one line, with its place first. */
export function formatProblem({ file, row, column, message }: Problem): string {
  const field = column && `${/\.(csv|tsv|txt|xlsx)$/i.test(file) ? 'column' : 'field'} ${column}`
  return `${[file, row && `row ${row}`, field].filter(Boolean).join(', ')}: ${message}`
}

/** A line a problem. Many of one kind are cut short, so that they cannot hide another kind. */
export function formatProblems(problems: readonly Problem[]): string[] {
  const kinds = new Map<string, Problem[]>()
  for (const problem of problems) {
    const kind = problem.message.replace(/"[^"]*["…]|\S*\d\S*/g, '')
    const alike = kinds.get(kind) ?? []
    alike.push(problem)
    kinds.set(kind, alike)
  }
  return [...kinds.values()].flatMap((alike) => {
    const lines = alike.slice(0, SHOWN_OF_A_KIND).map(formatProblem)
    const rest = alike.length - lines.length
    return rest > 0 ? [...lines, `…and ${formatNumber(rest)} more like that.`] : lines
  })
}

/** Everything that is wrong with some input, at once. */
export class ProblemsError extends StoaError {
  override name = 'ProblemsError'
  readonly problems: readonly Problem[]

  constructor(subject: string, problems: readonly Problem[], hint?: string) {
    const lines = formatProblems(problems).map((line) => `\n  ${line}`)
    super(`${subject} has ${formatCount(problems.length, 'problem')}:${lines.join('')}`, { hint })
    this.problems = problems
  }
}
