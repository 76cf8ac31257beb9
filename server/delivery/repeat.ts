import { setTimeout } from 'node:timers/promises'

/** Work that goes on in the background. */
export interface Worker {
  /** Resolves once the round that is under way has ended, or has had time to. Any round is safe to cut short. */
  stop(): Promise<void>
}

const STOP_MS = 3000

/** Runs `round` again and again. It answers with how many milliseconds to rest, and never rejects. */
export function repeat(round: (stopped: AbortSignal) => Promise<number>): Worker {
  const controller = new AbortController()
  const { signal } = controller
  const done = (async (): Promise<void> => {
    while (!signal.aborted) await setTimeout(await round(signal), undefined, { signal }).catch(() => {})
  })()
  return {
    stop() {
      controller.abort()
      return Promise.race([done, setTimeout(STOP_MS, undefined, { ref: false })])
    },
  }
}
