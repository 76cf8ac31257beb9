// The one place that handles signals. A signal ends the process through `process.exit`, so that `exit` listeners run.
import { constants } from 'node:os'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
type Signal = (typeof SIGNALS)[number]

const holders = new Set<{ onSignal: (() => void) | undefined }>()
let stopCleanly: (() => Promise<void> | void) | undefined
let stopping = false

async function handle(signal: Signal): Promise<void> {
  for (const { onSignal } of holders) onSignal?.()
  if (stopCleanly && !stopping) {
    stopping = true
    await stopCleanly()
    process.exit()
  }
  process.exit(128 + constants.signals[signal])
}

/** Listens only while something needs it: a listener cannot interrupt synchronous work, and the default can. */
function hold(onSignal?: () => void): () => void {
  const holder = { onSignal }
  if (holders.size === 0) for (const signal of SIGNALS) process.on(signal, handle)
  holders.add(holder)
  return () => {
    if (holders.delete(holder) && holders.size === 0) for (const signal of SIGNALS) process.off(signal, handle)
  }
}

/** Runs `cleanUp` when the process ends, by a signal too. Returns a function that calls this off. */
export function atExit(cleanUp: () => void): () => void {
  const release = hold()
  process.on('exit', cleanUp)
  return () => {
    process.off('exit', cleanUp)
    release()
  }
}

/** Waits for `work`. If a signal ends the process first, `onSignal` has the last word. */
export function ifInterrupted<Value>(work: Promise<Value>, onSignal: () => void): Promise<Value> {
  return work.finally(hold(onSignal))
}

/** For a command that runs until it is told to stop: a signal awaits `stop` and is no failure. A second one does not wait. */
export function runUntilSignal(stop: () => Promise<void> | void = () => {}): void {
  stopCleanly = stop
  hold()
}
