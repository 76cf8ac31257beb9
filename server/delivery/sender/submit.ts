// The one way by which a batch of rewards, or a level, gets a nonce and goes out.
import type { Hex } from 'viem'
import type { Hold } from '../causes.js'
import type { Sql } from '../store/database.js'
import {
  broadcast,
  freeNonce,
  insertBatch,
  type OpenBatch,
  readOpenBatches,
  signTransaction,
  type Unsigned,
} from './batches.js'
import type { Round } from './round.js'

/** geth's pool keeps 16 transactions for each account. */
const MAX_UNMINED = 8

/** What a step of the sender says: whether there may be more to do at once, or else what holds its queue. */
export type Step = boolean | Hold

/** The open batches, unless so many are unmined that no other may go. */
export async function readRoom({ lead, nonce }: Round): Promise<OpenBatch[] | undefined> {
  const open = await readOpenBatches(lead)
  return open.filter((batch) => batch.nonce >= nonce).length < MAX_UNMINED ? open : undefined
}

/** A call whose signature is good until `deadline`. `mark` notes on what it carries that it is sent, or throws. */
export interface Submission extends Omit<Unsigned, 'nonce'> {
  deadline: number
  mark(sql: Sql, batch: { id: string; hash: Hex }): Promise<void>
  /** For the log. */
  facts: object
}

/** Signs, stores, and only then broadcasts. */
export async function submit(round: Round, open: readonly OpenBatch[], submission: Submission): Promise<Step> {
  const { deadline, mark, facts, ...call } = submission
  const nonce = await freeNonce(round, open)
  const signed = await signTransaction(round, { ...call, nonce })
  const id = await round.lead.transaction(async (sql) => {
    const stored = await insertBatch(round, sql, { ...signed, nonce, deadline })
    await mark(sql, { id: stored, hash: signed.hash })
    return stored
  })
  round.log.info({ nonce, ...facts, transaction: signed.hash }, 'A batch is sent.')
  return (await broadcast(round, id, signed.raw)) ?? true
}
