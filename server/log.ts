import { type Logger, pino, stdTimeFunctions } from 'pino'
import { redact } from '../ops/cli/secrets.js'

/** Only these parts of an error are logged: a library's other fields can hold a request's body or a query's values. */
function describeError(error: unknown): unknown {
  if (!(error instanceof Error)) return String(error)
  const { name, message, stack, cause } = error
  return { name, message, stack, cause: cause === undefined ? undefined : describeError(cause) }
}

/** A logger of JSON lines, by default to standard error, with every hidden secret blanked out. */
export function createLog(level: string, write: (line: string) => void = (line) => process.stderr.write(line)): Logger {
  return pino(
    {
      level,
      base: undefined,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
    },
    { write: (line) => write(redact(line)) },
  )
}
