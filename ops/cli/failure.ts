import { inspect } from 'node:util'
import { StoaError } from '../../sdk/errors.js'
import { note } from './output.js'

/** Tells a person why the command failed and what to do next. */
export function reportFailure(error: unknown, debug: boolean): void {
  note(`Error: ${error instanceof Error ? error.message : String(error)}`)
  if (error instanceof StoaError && error.hint) note(error.hint)
  if (debug) note(inspect(error, { depth: 6 }))
  else if (!(error instanceof StoaError)) note('Run it again with --debug to see where this came from.')
}
