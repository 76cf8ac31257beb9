import type { Hold } from '../causes.js'
import type { Sql } from '../store/database.js'

/** What the sender last saw. It is stored, so that every server gives the same answers. */
export interface Findings {
  /** The current season. */
  seasonId?: number | undefined
  /** Of the account that pays, in wei. */
  balance?: string | undefined
  /** What holds the rewards, and what holds the levels. */
  hold?: Hold | undefined
  levelHold?: Hold | undefined
}

/** {@link Findings}, and when they were made. */
export interface Report extends Findings {
  at: Date
}

/** A sender reports more often than this, even while its node is slow to fail. */
const STALE_AFTER = '5 min'

export async function saveReport(sql: Sql, findings: Findings): Promise<void> {
  await sql.query('update service set report = $1::text::jsonb, reported_at = now()', [JSON.stringify(findings)])
}

export async function readReport(sql: Sql): Promise<Report> {
  const [row] = await sql.query<{ report: Findings | null; at: Date; stale: boolean }>(
    `select report, reported_at as at, reported_at < now() - interval '${STALE_AFTER}' as stale from service`,
  )
  const hold: Hold = { cause: 'no-sender' }
  return { ...row?.report, at: row?.at ?? new Date(0), ...(row?.stale && { hold, levelHold: hold }) }
}
