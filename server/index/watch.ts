import { setTimeout as sleep } from 'node:timers/promises'
import { Gauge } from 'prom-client'
import { ContractError } from '../../sdk/chain/contract-error.js'
import { readDiamond } from '../../sdk/chain/read.js'
import type { Context } from '../context.js'
import type { Query } from './database/database.js'

/** How far the index is. */
export interface Progress {
  /** The last block that was indexed, and the chain's. */
  block: number | null
  head: number | null
  /** Why it is not ready, if it is not. */
  fault: string | undefined
}

interface State {
  built: boolean
  block: number
  seasons: number
  cuts: number
}

/** A checkpoint's digits 27 to 42 are its block. */
const STATE = `SELECT value->>'is_ready' = '1' AS built, substr(latest_checkpoint, 27, 16)::float8 AS block,
  (SELECT count(*)::int FROM index.season) AS seasons, (SELECT count(*)::int FROM index.cut) AS cuts
  FROM index._ponder_meta, index._ponder_checkpoint`

/** The longest that the index may trail the chain and be ready. */
const LAG_MS = 30_000
/** And the longest at first, on a chain whose blocks come too fast for it ever to be at the head. */
const CAUGHT_UP_MS = 4000
/** A step back by more blocks than this is a restart of Ponder, which has undone all that was not final. */
const SHALLOW = 10
const DOUBT_MS = 10_000

/** Follows the index from outside, on every server. Ponder's own readiness comes too early, and never ends. */
export class Watch {
  readonly #context: Context
  readonly #query: Query
  #state: State | undefined
  #head: { block: number; at: number } | undefined
  /** A head that the index has yet to reach, and when it was seen. */
  #goal: { block: number; at: number } | undefined
  #movedAt = Date.now()
  #whole = false
  #timesWhole = 0
  #distrusts = 0
  #doubt: { since: number | undefined; acted: boolean } = { since: undefined, acted: false }

  constructor(context: Context, query: Query) {
    this.#context = context
    this.#query = query
    const gauge = (name: string, help: string, read: () => number): void => {
      const metric: Gauge = new Gauge({ name, help, registers: [context.metrics], collect: () => metric.set(read()) })
    }
    gauge('stoa_index_ready', 'Whether /ready answers 200.', () => Number(!this.progress().fault))
    gauge('stoa_index_block', 'The last block that was indexed.', () => this.#state?.block ?? 0)
    gauge('stoa_chain_block', "The chain's last block.", () => this.#head?.block ?? 0)
  }

  /** Whether the index has caught up since it was last opened, so that its answers are at worst a little old. */
  isWhole(): boolean {
    return this.#whole
  }

  /** How often it has become so. */
  timesWhole(): number {
    return this.#timesWhole
  }

  progress(now: number = Date.now()): Progress {
    return { block: this.#state?.block ?? null, head: this.#head?.block ?? null, fault: this.#fault(now) }
  }

  /** For how long a built index has been behind without moving. */
  stalledMs(): number {
    return this.#state?.built && this.#goal ? Date.now() - Math.max(this.#movedAt, this.#goal.at) : 0
  }

  /** True once at most: a second rebuild through the same RPC would lack the same logs. */
  takeDoubt(): boolean {
    const { since = Number.POSITIVE_INFINITY, acted } = this.#doubt
    if (acted || Date.now() - since < DOUBT_MS) return false
    this.#doubt.acted = true
    return true
  }

  /** The rows are wrong, and are about to be wiped. */
  distrust(): void {
    this.#distrusts++
    this.#whole = false
  }

  /** Looks at the chain and at the index until the signal. Neither waits for the other. */
  async run(signal: AbortSignal): Promise<void> {
    const repeat = async (look: () => Promise<void>): Promise<void> => {
      while (!signal.aborted) {
        await look().catch(() => {})
        await sleep(this.#context.chain.local ? 200 : 1000, undefined, { signal }).catch(() => {})
      }
    }
    await Promise.all([repeat(() => this.lookAtChain()), repeat(() => this.lookAtIndex())])
  }

  async lookAtChain(): Promise<void> {
    this.#head = { block: Number(await this.#context.chain.client.getBlockNumber()), at: Date.now() }
    if (!this.#goal || this.#head.block < this.#goal.block) this.#goal = this.#head
  }

  async lookAtIndex(): Promise<void> {
    const distrusts = this.#distrusts
    const [state] = await this.#query<State>(STATE).catch(() => [])
    const before = this.#state
    this.#state = state
    if (state?.block !== before?.block) this.#movedAt = Date.now()
    if (!state?.built || state.block < (before?.block ?? 0) - SHALLOW) this.#whole = false
    if (!state?.built) this.#doubt.since = undefined
    if (!state?.built || !this.#goal || state.block < this.#goal.block) return

    const wasRecent = state.block >= (this.#head?.block ?? 0) || Date.now() - this.#goal.at < CAUGHT_UP_MS
    this.#goal = undefined
    if (this.#whole || !wasRecent || !(await this.#agrees(state)) || distrusts !== this.#distrusts) return
    this.#whole = true
    this.#timesWhole++
    this.#context.log.info({ block: state.block }, 'The index has caught up.')
  }

  /** A node that prunes gives an empty list for old logs, and no error. */
  async #agrees({ block, seasons, cuts }: State): Promise<boolean> {
    const { client, diamond } = this.#context.chain
    const at = { diamond, blockNumber: BigInt(block) }
    // A diamond that a cut has left without one of these is still indexed.
    const count = (name: 'seasonCount' | 'cutCount'): Promise<bigint> =>
      readDiamond(client, at, name, []).catch((error: unknown) => {
        if (error instanceof ContractError && error.errorName === 'FunctionNotFound') return 0n
        throw error
      })
    const agrees = seasons >= (await count('seasonCount')) && cuts >= (await count('cutCount'))
    this.#doubt.since = agrees ? undefined : (this.#doubt.since ?? Date.now())
    return agrees
  }

  #fault(now: number): string | undefined {
    if (this.#doubt.since)
      return 'The index lacks seasons or cuts. Check that the RPC keeps old logs, and --from-block.'
    if (now - (this.#head?.at ?? now) > LAG_MS) return 'The chain cannot be read.'
    if (!this.#whole) return 'The index is being built, or its database cannot be read.'
    return now - (this.#goal?.at ?? now) > LAG_MS ? 'The index has fallen behind the chain.' : undefined
  }
}
