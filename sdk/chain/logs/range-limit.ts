import { readNodeError } from '../rpc/node-error.js'

/** `a 10 block range`, `a 10,000 range`, `max is 1k blocks`, `limit of 10000`, `block range 5000`. */
const STATED = /\b(\d[\d,]*)(k)? (?:blocks?|range)\b|\b(?:limit(?: of| is)?|max\w* block range:?) (\d[\d,]*)\b/i
/** A refusal for the size of the answer, which tells nothing of other stretches of the chain. */
const CROWDED = /results|response size|too many logs|body exceeded|time/i

/** How many blocks a node serves in one `eth_getLogs`, as far as it has shown. */
export class RangeLimit {
  /** The widest range that it served, and the narrowest that it refused for its width. */
  private served = 0
  private refused = Infinity
  private stated = false
  /** Holds through a stretch with many logs. */
  private crowded = Infinity
  private inARow = 0

  /** How many blocks to ask for. */
  get span(): number {
    const widest = this.stated ? this.refused - 1 : Math.floor((this.served + this.refused) / 2)
    return Math.max(1, Math.min(widest, this.crowded))
  }

  onServed(span: number): void {
    this.served = Math.max(this.served, span)
    if (++this.inARow % 4 === 0) this.crowded *= 2
  }

  /** Providers limit a request by blocks or by results, each in its own words, so any refusal narrows the range. */
  onRefused(span: number, error: unknown): void {
    const { text } = readNodeError(error)
    const [, digits, thousands, limit] = STATED.exec(text) ?? []
    const stated = Number((digits ?? limit)?.replaceAll(',', '')) * (thousands ? 1000 : 1)
    this.inARow = 0
    const statesLimit = stated > 0 && stated < span
    if (CROWDED.test(text) || (!statesLimit && span <= this.served)) {
      this.crowded = Math.floor(span / 2)
      return
    }
    this.stated = statesLimit
    this.refused = statesLimit ? stated + 1 : span
  }
}
