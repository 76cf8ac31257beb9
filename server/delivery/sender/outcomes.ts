import type { Address, Hex } from 'viem'
import type { RewardStatus } from '../../../sdk/rewards/types.js'
import type { Cause } from '../causes.js'
import { type RewardRow, unminted } from '../rewards/row.js'
import { LostRace, type Sql } from '../store/database.js'
import { announce } from '../webhooks.js'
import { type Entry, readConfirmed } from './minted.js'
import type { Round } from './round.js'

/** What the chain has shown of a reward. */
export interface Finding {
  row: RewardRow
  /** Ids of its offer that are now minted. */
  minted: number[]
  /** In a season of editions: by artwork, the tokens that those became, where our receipt shows it. */
  editions?: RewardRow['editions']
  /** The block that minted them, if that is known. */
  block?: { number: bigint; hash: Hex } | undefined
  /** Why the rest cannot go to its account. Without one they stay in the queue, or go back to it. */
  cause?: Cause | undefined
  /** Ours, if it minted or skipped any of them. */
  transaction?: Hex | undefined
  /** Whether its offer has run out. */
  expired?: boolean | undefined
}

/** The tokens that a voucher of ours may have minted since we last looked. */
export function offeredEntries({ season, offered, offered_to, minted }: RewardRow): Entry[] {
  if (offered_to === null) return []
  return offered.filter((id) => !minted.includes(id)).map((id) => ({ season, account: offered_to, id }))
}

/** For each reward, which ids of its offer have their minted bit set. `isMinted` spares the read where it is known. */
export async function readOffers(
  round: Round,
  rows: readonly RewardRow[],
  isMinted: (entry: Entry) => boolean = () => false,
): Promise<Finding[]> {
  const offers = rows.map((row) => ({ row, entries: offeredEntries(row) }))
  const unknown = offers.flatMap(({ entries }) => entries.filter((entry) => !isMinted(entry)))
  const bits = await readConfirmed(round, 'hasMinted', unknown)
  const clear = new Set(unknown.filter((_, index) => !bits[index]))
  return offers.map(({ row, entries }) => ({ row, minted: entries.filter((e) => !clear.has(e)).map(({ id }) => id) }))
}

function toChange({ row, cause, transaction, expired, ...found }: Finding): {
  id: string
  was: RewardStatus
  was_for: Address | null
  was_in: number
  status: RewardStatus
} & Partial<RewardRow> {
  const minted = [...row.minted, ...found.minted]
  const isWhole = unminted({ ids: row.ids, minted }).length === 0
  // No other wallet can have a token that is taken.
  const stopped = cause === 'token-taken' ? 'failed' : 'skipped'
  const status = isWhole ? 'delivered' : cause ? stopped : row.status === 'sent' ? 'queued' : row.status
  const isOver = expired || offeredEntries({ ...row, minted }).length === 0
  // What was noted of a mint before a reorg no longer holds.
  const renumbered = found.minted.map((id) => [id, found.editions?.[id]])
  return {
    id: row.id,
    was: row.status,
    was_for: row.account,
    was_in: row.season_id,
    status,
    minted,
    editions: row.editions || found.editions ? { ...row.editions, ...Object.fromEntries(renumbered) } : null,
    // The wallet that an old voucher reached, though another was named since.
    account: isWhole ? (row.offered_to ?? row.account) : row.account,
    cause: status === 'skipped' || status === 'failed' ? (cause ?? row.cause) : null,
    transaction: transaction ?? (status === row.status ? row.transaction : null),
    offered_to: isOver ? null : row.offered_to,
    offered_until: isOver ? null : row.offered_until,
  }
}

async function saveMints({ confirmed }: Round, sql: Sql, findings: readonly Finding[]): Promise<void> {
  const mints = findings
    .filter(({ minted }) => minted.length > 0)
    .map(({ row, minted, block = confirmed }) => ({
      reward_id: row.id,
      ids: minted,
      account: row.offered_to,
      deadline: row.offered_until,
      block_number: String(block.number),
      block_hash: block.hash,
    }))
  const columns = 'reward_id, ids, account, deadline, block_number, block_hash'
  await sql.query(
    `insert into mints (${columns}) select ${columns} from jsonb_populate_recordset(null::mints, $1::text::jsonb)`,
    [JSON.stringify(mints)],
  )
}

/** Gives rewards what was found, with their webhooks. It throws if a request has changed any of them meanwhile. */
export async function saveFindings(round: Round, sql: Sql, findings: readonly Finding[]): Promise<void> {
  if (findings.length === 0) return
  const changes = findings.map(toChange)
  const saved = await sql.query(
    `update rewards set status = new.status, minted = new.minted, account = new.account, cause = new.cause,
       transaction = new.transaction, offered_to = new.offered_to, offered_until = new.offered_until,
       editions = new.editions, updated_at = now()
     from jsonb_to_recordset($1::text::jsonb) as new(id uuid, was text, was_for text, was_in integer, status text,
       minted integer[], account text, cause text, transaction text, offered_to text, offered_until bigint,
       editions jsonb)
     where rewards.id = any($2::uuid[]) and rewards.id = new.id
       and (rewards.status, rewards.account, rewards.season_id) is not distinct from (was, was_for, was_in)
     returning true`,
    [JSON.stringify(changes), changes.map(({ id }) => id)],
  )
  if (saved.length < changes.length) throw new LostRace()
  await saveMints(round, sql, findings)
  const decided = changes.filter(({ was, status }) => was !== status).map(({ id }) => id)
  await announce(sql, round.config, decided)
}
