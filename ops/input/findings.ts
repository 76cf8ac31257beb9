import { formatProblems, type Problem, ProblemsError } from '../../sdk/problems.js'
import { warn } from '../cli/output.js'

/** Collects what is wrong with some input, so that a person hears all of it at once. */
export class Findings {
  readonly problems: Problem[] = []
  /** What was read in one of several possible ways, or left out. */
  readonly warnings: Problem[] = []

  /** Throws if there is a problem. */
  settle(subject: string, hint?: string): void {
    if (this.problems.length > 0) throw new ProblemsError(subject, this.problems, hint)
  }
}

/** Prints warnings on standard error. */
export function warnOf(warnings: readonly Problem[]): void {
  for (const line of formatProblems(warnings)) warn(line)
}

/** A file to read: where it is, and what to call it in messages. */
export interface InputFile {
  path: string
  file: string
  /** What `--encoding` gave. It is used if the file is not Unicode. */
  encoding?: string | undefined
}
