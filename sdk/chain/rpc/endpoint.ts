import { pause, retryAfterMs } from '../../retry.js'
import type { RpcFault } from './fault.js'
import type { Requester } from './request.js'

const FIRST_GAP_MS = 40
const LONGEST_GAP_MS = 1000
/** A node that failed comes after the others for this long. */
const SHUN_MS = 30_000
/** A program that runs for days asks again after this long, whatever it was told. */
const LONGEST_REST_MS = 600_000

/** One node, and what it has shown of its limits. All the requests of a client share it. */
export class Endpoint {
  /** Makes one try. */
  readonly request: Requester
  readonly host: string | undefined
  /** Its last failure. */
  fault: RpcFault | undefined
  /** It asked to be left alone until then. */
  restUntil = 0
  private failedAt = 0
  private slowedAt = 0
  private gapMs = 0
  private queue = Promise.resolve()

  constructor(request: Requester, host: string | undefined) {
    this.request = request
    this.host = host
  }

  get shunned(): boolean {
    return Date.now() - this.failedAt < SHUN_MS
  }

  /** Waits for a request's turn. Requests are spaced only once the node has limited them. */
  turn(): Promise<void> {
    const turn = this.queue
    this.queue = turn.then(() => (this.gapMs > 0 ? pause(this.gapMs) : undefined))
    return turn
  }

  served(): void {
    this.gapMs = this.gapMs < 2 ? 0 : this.gapMs * 0.9
  }

  failed(fault: RpcFault): void {
    this.fault = fault
    if (fault.kind !== 'pruned' && fault.kind !== 'behind') this.failedAt = Date.now()
    // One burst of refusals slows the pace once.
    if (fault.kind !== 'limited' || Date.now() - this.slowedAt < LONGEST_GAP_MS) return
    this.slowedAt = Date.now()
    this.gapMs = Math.min(Math.max(this.gapMs * 1.5, FIRST_GAP_MS), LONGEST_GAP_MS)
  }

  /** Honours a `Retry-After` header. */
  rest(header: string | null | undefined): void {
    if (header) this.restUntil = Math.max(this.restUntil, Date.now() + Math.min(retryAfterMs(header), LONGEST_REST_MS))
  }
}
