import type { Hex, TransactionReceipt } from 'viem'
import { ContractError } from '../../../sdk/chain/contract-error.js'
import { getUnmintedIds } from '../../../sdk/modules/erc721.js'
import { getLevel } from '../../../sdk/modules/onchain/levels.js'
import { getSeason } from '../../../sdk/seasons/get-seasons.js'
import type { Cause } from '../causes.js'
import type { LevelRow } from '../levels/view.js'
import type { Sql } from '../store/database.js'
import { announce } from '../webhooks.js'
import type { OpenBatch, Verdict } from './batches.js'
import type { Round } from './round.js'

/** A level that waits is tried again after a tenth of its age, and at least this often. */
const LONGEST_PAUSE = '10 min'

/** Why a level waits, by the contract's refusal. Those without a cause end by themselves, or once they are confirmed. */
const WAITS: Record<string, Cause | null> = {
  InvalidLevelSignature: 'wrong-signer',
  NoLevelSigner: 'wrong-signer',
  NotOnchain: 'not-onchain',
  LevelNotHigher: null,
  MetadataIsFrozen: null,
  ERC721NonexistentToken: 'unknown-token',
  SystemPaused: null,
}

/** How a token stands at the confirmed block. Nothing if its season is not there yet. */
async function readStanding(
  { chain: { client, diamond }, confirmed }: Round,
  { season, season_id, token_id }: LevelRow,
): Promise<{ level: number | undefined; frozen: boolean; isAwaited: boolean } | undefined> {
  const blockNumber = confirmed.number
  if (!(await client.getCode({ address: season, blockNumber }))) return undefined
  const [token, { frozen, kind }] = await Promise.all([
    getLevel(client, { season, id: Number(token_id), blockNumber }).catch((error: unknown) => {
      if (!(error instanceof ContractError)) throw error
    }),
    getSeason(client, { diamond, seasonId: season_id, blockNumber }),
  ])
  // A unique token that a reorg has taken is minted again. An edition's number may then go to someone else.
  const range = { season, from: Number(token_id), to: Number(token_id), blockNumber }
  const isAwaited = !token && kind === 'ERC721' && (await getUnmintedIds(client, range)).length > 0
  return { level: token?.level, frozen, isAwaited }
}

async function saveReached(
  round: Round,
  sql: Sql,
  rows: readonly LevelRow[],
  { number, hash, transaction }: { number: bigint; hash: Hex; transaction?: Hex },
): Promise<void> {
  const ids = rows.map(({ id }) => id)
  await sql.query(
    `update levels set status = 'delivered', cause = null, transaction = $2, block_number = $3, block_hash = $4,
       updated_at = now() where id = any($1::uuid[])`,
    [ids, transaction ?? null, String(number), hash],
  )
  await announce(sql, round.config, ids, 'levels')
}

/** Levels that our transaction raised, or that were reached by any other, are delivered. The rest are queued again. */
export async function judgeLevels(
  round: Round,
  batch: OpenBatch,
  receipt: TransactionReceipt | undefined,
): Promise<Verdict> {
  const rows = await round.lead.query<LevelRow>(`select * from levels where batch_id = $1 and status = 'sent'`, [
    batch.id,
  ])
  if (receipt?.status === 'success') {
    const where = { number: receipt.blockNumber, hash: receipt.blockHash, transaction: receipt.transactionHash }
    return { hadEffect: true, save: (sql) => saveReached(round, sql, rows, where) }
  }
  const level = (rows[0] && (await readStanding(round, rows[0]))?.level) ?? 0
  const reached = rows.filter((row) => Number(row.level) <= level)
  async function save(sql: Sql): Promise<void> {
    await saveReached(round, sql, reached, round.confirmed)
    await sql.query(
      `update levels set status = 'queued', transaction = null, updated_at = now() where batch_id = $1 and status = 'sent'`,
      [batch.id],
    )
  }
  return { hadEffect: reached.length > 0, save }
}

/** Decides the queued levels of one token, the highest of which the chain has just refused. Only what is confirmed ends one. */
export async function turnAwayLevels(
  round: Round,
  rows: readonly [LevelRow, ...LevelRow[]],
  refusal: Error & Pick<ContractError, 'errorName'>,
): Promise<void> {
  const { lead, config, log } = round
  const standing = await readStanding(round, rows[0])
  const reached = rows.filter(({ level }) => Number(level) <= (standing?.level ?? 0))
  const rest = rows.filter((row) => !reached.includes(row)).map(({ id }) => id)
  // The node may be one that has yet to see the mint.
  const isOld = rows.every(({ created_at }) => Date.now() - new Date(created_at).getTime() >= config.repriceMs)
  const isGone =
    standing && !standing.level && !standing.isAwaited && refusal.errorName === 'ERC721NonexistentToken' && isOld
  const failure: Cause | undefined = standing?.frozen ? 'season-frozen' : isGone ? 'unknown-token' : undefined
  const { [refusal.errorName ?? '']: wait = 'refused' } = WAITS
  const cause = failure ?? wait
  if (cause === 'refused' && rows[0].cause !== cause) log.warn({ id: rows[0].id }, `A level waits. ${refusal.message}`)

  await lead.transaction(async (sql) => {
    await saveReached(round, sql, reached, round.confirmed)
    await sql.query(
      `update levels set status = $2, cause = $3, updated_at = now(),
         due_at = now() + least(greatest((now() - created_at) / 10, $4 * interval '1 ms'), interval '${LONGEST_PAUSE}')
       where id = any($1::uuid[]) and status = 'queued'`,
      [rest, failure ? 'failed' : 'queued', cause, config.pollMs * 5],
    )
    await announce(sql, config, rest, 'levels')
  })
}
