import type { Address, Hex } from 'viem'
import type { LevelRaise, LevelStatus } from '../../../sdk/rewards/types.js'
import { type Cause, causes } from '../causes.js'
import type { Report } from '../sender/report.js'

/** A row of `levels`. A number is text where Postgres's driver read it, and a time where the row was kept as JSON. */
export interface LevelRow {
  id: string
  season_id: number
  season: Address
  token_id: number | string
  level: number | string
  status: LevelStatus
  cause: Cause | null
  transaction: Hex | null
  created_at: Date | string
  updated_at: Date | string
}

/** A level for the backend. With the sender's report, one that waits says why. */
export function toLevel(row: LevelRow, report?: Report): LevelRaise {
  const isOpen = row.status === 'queued' || row.status === 'sent'
  const cause = (isOpen ? report?.levelHold?.cause : undefined) ?? row.cause ?? undefined
  return {
    id: row.id,
    status: row.status,
    seasonId: row.season_id,
    season: row.season,
    tokenId: Number(row.token_id),
    level: Number(row.level),
    cause,
    detail: cause && causes[cause],
    transaction: row.transaction ?? undefined,
    createdAt: new Date(row.created_at).toISOString(),
    updatedAt: new Date(row.updated_at).toISOString(),
  }
}
