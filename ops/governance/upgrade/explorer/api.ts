import { StoaError } from '../../../../sdk/errors.js'
import { PassingFailure, type RetryPolicy, withRetries } from '../../../../sdk/retry.js'
import { note } from '../../../cli/output.js'
import { redact } from '../../../cli/secrets.js'
import { jsonOf } from '../../../input/maybe-json.js'

/** How to reach an explorer's API. */
export interface ApiOptions extends Partial<RetryPolicy> {
  url: string
  chainId: number
}

/** An HTTP status, and the body's JSON if it is any. */
export interface Reply {
  status: number
  json: unknown
  retryAfter: string | null
}

const TIMEOUT_MS = 60_000

/** An explorer's own words, fit for one line. A key is blanked out first, or the cut could leave a part of it. */
export function excerpt(text: string): string {
  return redact(text).replace(/\s+/g, ' ').trim().slice(0, 300)
}

async function sendOnce(url: URL, init: RequestInit): Promise<Reply> {
  try {
    // A redirect is not followed, since it could take the key to another host.
    const response = await fetch(url, { ...init, redirect: 'manual', signal: AbortSignal.timeout(TIMEOUT_MS) })
    const { status, headers } = response
    return { status, json: jsonOf(await response.text()), retryAfter: headers.get('retry-after') }
  } catch (error) {
    const { name, cause } = error as Error & { cause?: { code?: string } }
    throw new PassingFailure(`gave no answer (${cause?.code ?? name})`)
  }
}

/** One explorer's requests, with their retries. */
export class Api {
  readonly name: string
  readonly #policy: RetryPolicy

  constructor(kind: string, { url, attempts = 6, pauseMs = 1000 }: ApiOptions) {
    this.name = `${kind} at ${new URL(url).host}`
    this.#policy = { attempts, pauseMs }
  }

  /** Gives what `read` makes of the reply. That may throw a `PassingFailure`, or give nothing if the reply is strange. */
  async ask<Value>(url: URL, init: RequestInit, read: (reply: Reply) => Value | undefined): Promise<Value> {
    const attempt = async (): Promise<Value> => {
      const reply = await sendOnce(url, init)
      const { status, retryAfter } = reply
      const value = status < 500 ? read(reply) : undefined
      if (value !== undefined) return value
      if (status === 429 || status >= 500) throw new PassingFailure(`answered HTTP ${status}`, retryAfter)
      throw new StoaError(`${this.name} answered HTTP ${status}, and not as its API does.`, {
        hint: 'Check --explorer-url: it names the API, not the web page.',
      })
    }
    const onRetry = (reason: string): void => note(`${this.name} ${reason}. Trying again.`)
    try {
      return await withRetries(attempt, { ...this.#policy, onRetry })
    } catch (cause) {
      if (!(cause instanceof PassingFailure)) throw cause
      const hint = 'Run this again later. What is verified already is not sent twice.'
      throw new StoaError(`${this.name} ${cause.message}.`, { hint, cause })
    }
  }
}
