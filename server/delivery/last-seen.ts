import { setTimeout } from 'node:timers/promises'

/** A stream of requests costs the node one read in this time. */
export const FRESH_MS = 250
/** A request waits this long for the node, and then goes by what was last seen. */
const PATIENCE_MS = 3000

/** Gives what the chain said a moment ago, or while the node is down what it said last: `first`, if nothing yet. */
export function lastSeen<Value>(
  readChain: () => Promise<Value>,
  { first, freshMs = FRESH_MS }: { first?: Value; freshMs?: number } = {},
): () => Promise<Value | undefined> {
  let value = first
  let readAt = 0
  let reading: Promise<unknown> | undefined
  let isDown = false

  async function read(): Promise<void> {
    try {
      value = await readChain()
      isDown = false
    } catch {
      // The sender reports it.
      isDown = true
    }
    readAt = Date.now()
    reading = undefined
  }

  return async () => {
    if (Date.now() - readAt > freshMs) reading ??= Promise.race([read(), setTimeout(PATIENCE_MS, 0, { ref: false })])
    if (!isDown || value === undefined) await reading
    return value
  }
}
