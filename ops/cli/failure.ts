import { inspect } from 'node:util'
import { StoaError } from '../../sdk/errors.js'
import { note } from './output.js'

/** A library may wrap one of our errors in its own, as viem does with those of a transport. */
function ownError(error: unknown): StoaError | undefined {
  if (error instanceof StoaError) return error
  return error instanceof Error ? ownError(error.cause) : undefined
}

/** Tells a person why the command failed and what to do next. */
export function reportFailure(error: unknown, debug: boolean): void {
  const own = ownError(error)
  note(`Error: ${own?.message ?? (error instanceof Error ? error.message : String(error))}`)
  if (own?.hint) note(own.hint)
  if (debug) note(inspect(error, { depth: 6 }))
  else if (!own) note('Run it again with --debug to see where this came from.')
}
