import type { Result } from '../ops/cli/output.js'
import { runUntilSignal } from '../ops/process/signals.js'
import { StoaError } from '../sdk/errors.js'
import { installLine } from './peers.js'
import type { ServeOptions } from './settings.js'

/** `stoa serve`. It answers once the port does, which then keeps the process alive. */
export async function runServe(options: ServeOptions): Promise<Result> {
  const line = installLine()
  if (line) throw new StoaError('The server needs libraries that are not installed. This adds them:', { hint: line })
  const { startServer } = await import('./start.js')
  const { url, stop } = await startServer(options)
  runUntilSignal(stop)
  return { json: { url }, text: `Serving ${url}. Try it at ${url}/docs. Ctrl-C stops it.` }
}
