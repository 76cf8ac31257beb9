import type { LevelRaise, Reward } from '../../sdk/rewards/types.js'
import type { Config } from './config.js'
import { type LevelRow, toLevel } from './levels/view.js'
import { repeat, type Worker } from './repeat.js'
import type { RewardRow } from './rewards/row.js'
import { toReward } from './rewards/view.js'
import type { Service } from './service.js'
import type { Sql } from './store/database.js'

type Target = NonNullable<Config['webhook']>

type WebhookRow = { id: string } & ({ source: 'rewards'; subject: RewardRow } | { source: 'levels'; subject: LevelRow })

const AT_ONCE = 32
const TIMEOUT_MS = 10_000
/** Other servers leave a webhook alone for this long once one has taken it. */
const LEASE_SECONDS = 15
const LONGEST_PAUSE_SECONDS = 3600

/** Stores a webhook for each of these rows that has an outcome. Call it in the transaction that gave them one. */
export async function announce(
  sql: Sql,
  { webhook }: Config,
  ids: readonly string[],
  source: WebhookRow['source'] = 'rewards',
): Promise<void> {
  if (!webhook || ids.length === 0) return
  await sql.query(
    `insert into webhooks (source, subject) select '${source}', to_jsonb(${source}) from ${source}
     where id = any($1::uuid[]) and status in ('delivered', 'skipped', 'failed')`,
    [ids],
  )
}

function toEvent(service: Service, row: WebhookRow): { type: string; data: Reward | LevelRaise } {
  if (row.source === 'levels') return { type: `level.${row.subject.status}`, data: toLevel(row.subject) }
  const { claimCode: _code, claimUrl: _url, ...data } = toReward(service, row.subject)
  return { type: `reward.${data.status}`, data }
}

/** Nothing if the backend took it, and otherwise what went wrong. */
async function post(service: Service, { url, signer }: Target, row: WebhookRow): Promise<string | undefined> {
  const { type, data } = toEvent(service, row)
  const body = JSON.stringify({ type, timestamp: data.updatedAt, data })
  const now = new Date()
  const headers = {
    'content-type': 'application/json',
    'webhook-id': row.id,
    'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
    'webhook-signature': signer.sign(row.id, now, body),
  }
  try {
    const signal = AbortSignal.timeout(TIMEOUT_MS)
    const response = await fetch(url, { method: 'POST', headers, body, redirect: 'manual', signal })
    await response.body?.cancel()
    return response.ok ? undefined : `answered HTTP ${response.status}`
  } catch {
    return 'gave no answer'
  }
}

/** Posts some of the webhooks that are due. True if more should follow at once. */
async function postDue(service: Service, target: Target): Promise<boolean> {
  const { database, log } = service
  const due = await database.query<WebhookRow>(
    `with due as materialized (
       select id from webhooks where due_at <= now() order by due_at limit ${AT_ONCE} for update skip locked
     )
     update webhooks set due_at = now() + interval '${LEASE_SECONDS} s' from due where webhooks.id = due.id
     returning webhooks.id, source, subject`,
  )
  if (due.length === 0) return false
  const faults = await Promise.all(due.map((row) => post(service, target, row)))
  const taken = due.filter((_, index) => !faults[index]).map(({ id }) => id)
  await database.query('delete from webhooks where id = any($1::uuid[])', [taken])
  if (taken.length === due.length) return true

  await database.query(
    `update webhooks set attempts = attempts + 1,
       due_at = now() + least(power(2, least(attempts, 20)), ${LONGEST_PAUSE_SECONDS}) * interval '1 s'
     where id = any($1::uuid[])`,
    [due.map(({ id }) => id)],
  )
  log.warn({ webhooks: due.length - taken.length }, `The webhook URL ${faults.find(Boolean)}. They will be sent again.`)
  return taken.length > 0
}

/** Posts each stored webhook until the backend takes it. */
export function startWebhooks(service: Service, target: Target): Worker {
  return repeat(async () => {
    try {
      return (await postDue(service, target)) ? 0 : service.config.pollMs
    } catch (err) {
      service.log.error({ err }, 'Webhooks cannot be read or saved.')
      return 5000
    }
  })
}
