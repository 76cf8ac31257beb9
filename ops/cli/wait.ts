import { setTimeout as sleep } from 'node:timers/promises'
import { note } from './output.js'

/** How long to wait for a service. */
export interface Patience {
  /** In all. */
  waitMs: number
  /** The first pause. Each later one is twice as long, up to 15 s. */
  pauseMs?: number | undefined
}

const LONGEST_PAUSE_MS = 15_000

/** Asks until `isDone` says yes, and shows how long that has taken so far. False if the time ran out first. */
export async function waitFor(
  label: string,
  isDone: () => Promise<boolean>,
  { waitMs, pauseMs = 1000 }: Patience,
): Promise<boolean> {
  const start = Date.now()
  for (let pause = pauseMs; !(await isDone()); pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    const waited = Date.now() - start
    if (waited >= waitMs) return false
    note(`${label}: ${Math.round(waited / 1000)} s of at most ${Math.round(waitMs / 1000)} s.`)
    await sleep(Math.min(pause, waitMs - waited))
  }
  return true
}
