/** How often, and how patiently, a request is tried again. */
export interface RetryPolicy {
  /** Tries in all. */
  attempts: number
  /** The first pause. Each later one is twice as long. */
  pauseMs: number
}

const LONGEST_PAUSE_MS = 120_000

/** The wait that a `Retry-After` header asks for, in seconds or as a date. */
export function retryAfterMs(header: string | null | undefined): number {
  const seconds = Number(header ?? 0)
  return (Number.isNaN(seconds) ? Date.parse(header ?? '') - Date.now() : seconds * 1000) || 0
}

/** A failure that may pass: no connection, too many requests, a server's own trouble. */
export class PassingFailure extends Error {
  /** How long the server asked us to wait. */
  readonly waitMs: number

  constructor(message: string, retryAfter?: string | null) {
    super(message)
    this.waitMs = retryAfterMs(retryAfter)
  }
}

/** Waits, or stops waiting when the signal aborts. */
export function pause(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer)
      signal?.removeEventListener('abort', end)
      resolve()
    }
    const timer = setTimeout(end, ms)
    signal?.addEventListener('abort', end)
  })
}

/** Runs `work` until it ends in anything but a {@link PassingFailure}, or the tries are used up. */
export async function withRetries<Value>(
  work: () => Promise<Value>,
  options: RetryPolicy & { signal?: AbortSignal | undefined; onRetry?: (reason: string, waitMs: number) => void },
): Promise<Value> {
  for (let attempt = 1; ; attempt++) {
    options.signal?.throwIfAborted()
    try {
      return await work()
    } catch (error) {
      if (!(error instanceof PassingFailure) || attempt >= options.attempts) throw error
      const waitMs = Math.max(error.waitMs, options.pauseMs * 2 ** (attempt - 1))
      if (waitMs > LONGEST_PAUSE_MS) {
        throw new PassingFailure(`${error.message}, and asks for a wait of ${Math.ceil(waitMs / 1000)} s`)
      }
      options.onRetry?.(error.message, waitMs)
      await pause(waitMs, options.signal)
    }
  }
}
