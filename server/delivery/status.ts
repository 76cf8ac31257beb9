import { type DeliveryStatus, type LevelStatus, type RewardStatus, rewardStatuses } from '../../sdk/rewards/types.js'
import { type Hold, holds } from './causes.js'
import { spentToday } from './sender/purse.js'
import { readReport } from './sender/report.js'
import type { Service } from './service.js'
import type { Sql } from './store/database.js'

type Counts = Record<RewardStatus, number>
type Totals = Pick<DeliveryStatus, 'counts' | 'outstanding' | 'levels' | 'webhooks'> & { spent: string }

/** Counting reads whole tables. If that takes longer than this, the answer serves for 20 times as long as it took. */
const SLOW_MS = 250

async function readTotals(sql: Sql): Promise<Totals> {
  const none = (): Counts => Object.fromEntries(rewardStatuses.map((status) => [status, 0])) as Counts
  const counts = none()
  const seasons = new Map<number, Counts>()
  for (const { season_id, status, count } of await sql.query<{
    season_id: number
    status: RewardStatus
    count: number
  }>('select season_id, status, count(*)::float8 as count from rewards group by 1, 2 order by 1')) {
    counts[status] += count
    seasons.set(season_id, { ...(seasons.get(season_id) ?? none()), [status]: count })
  }
  const cancelled = await sql.query<{ season_id: number; count: number }>(
    `select season_id, count(*)::float8 as count from rewards where status = 'failed' and cause = 'cancelled' group by 1`,
  )
  const outstanding = [...seasons].flatMap(([seasonId, { delivered: _, ...rest }]) => {
    const owed = { ...rest, failed: rest.failed - (cancelled.find((row) => row.season_id === seasonId)?.count ?? 0) }
    return Object.values(owed).some((count) => count > 0) ? [{ seasonId, ...owed }] : []
  })
  const [{ spent, ...webhooks }] = (await sql.query(
    `select count(*)::float8 as pending, (count(*) filter (where attempts > 0))::float8 as failing,
       (select coalesce(sum(cost), 0)::text from batches where state <> 'open') as spent
     from webhooks`,
  )) as [{ spent: string; pending: number; failing: number }]
  const levels = { queued: 0, sent: 0, delivered: 0, failed: 0 }
  for (const { status, count } of await sql.query<{ status: LevelStatus; count: number }>(
    'select status, count(*)::float8 as count from levels group by 1',
  )) {
    levels[status] = count
  }
  return { counts, outstanding, levels, webhooks, spent }
}

function describe(hold: Hold | undefined): DeliveryStatus['waiting'] {
  return hold && { cause: hold.cause, detail: `${holds[hold.cause]} ${hold.note ?? ''}`.trim() }
}

/** Gives how delivery stands, from the database alone, so that it answers while the node is down. */
export function createStatus({ database, chain, config }: Service): () => Promise<DeliveryStatus> {
  let kept: { totals: Totals; until: number } | undefined

  async function totals(): Promise<Totals> {
    if (kept && Date.now() < kept.until) return kept.totals
    const start = Date.now()
    const read = await readTotals(database)
    const took = Date.now() - start
    const isLarge = [...Object.values(read.counts), read.levels.delivered].some((count) => count > 100_000)
    if (isLarge && took > SLOW_MS) kept = { totals: read, until: Date.now() + 20 * took }
    return read
  }

  return async () => {
    const { spent, levels, ...counted } = await totals()
    const { hold, levelHold, balance } = await readReport(database)
    return {
      chainId: chain.chainId,
      diamond: chain.diamond,
      signer: config.signer.address,
      payer: config.payer.address,
      ...counted,
      waiting: describe(hold),
      levels: { ...levels, waiting: describe(levels.queued + levels.sent > 0 ? levelHold : undefined) },
      gas: {
        balance,
        spent,
        spentToday: String(await spentToday(database)),
        dailyBudget: String(config.dailyBudget),
        maxFeePerGas: String(config.maxFeePerGas),
      },
    }
  }
}
