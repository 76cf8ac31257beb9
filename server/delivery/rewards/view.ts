import type { Claim, Reward } from '../../../sdk/rewards/types.js'
import { type Cause, causes } from '../causes.js'
import type { Report } from '../sender/report.js'
import type { Service } from '../service.js'
import type { ShownRow } from './row.js'

function causeOf(row: ShownRow, report: Report | undefined): Cause | undefined {
  if (row.status !== 'queued' && row.status !== 'sent') return row.cause ?? undefined
  // A reward that is newer than the report may be of a season that the sender has yet to see.
  const isOld = report?.seasonId !== undefined && new Date(row.updated_at) < report.at
  if (row.status === 'queued' && isOld && row.season_id !== report.seasonId) return 'season-not-current'
  return report?.hold?.cause ?? (row.offered_to && row.offered_to !== row.account ? 'voucher-live' : undefined)
}

function tokenIdsOf({ status, ids, editions }: ShownRow): number[] | undefined {
  const known = ids.flatMap((id) => editions?.[id] ?? [])
  return status === 'delivered' && known.length === ids.length ? known : undefined
}

/** A reward for whoever holds its code. With the sender's report, one that waits says why. */
export function toClaim(row: ShownRow, report?: Report): Claim {
  const cause = causeOf(row, report)
  return {
    status: row.status,
    seasonId: row.season_id,
    season: row.season,
    ids: row.ids,
    tokenIds: tokenIdsOf(row),
    account: row.account ?? undefined,
    cause,
    detail: cause && causes[cause],
    transaction: row.transaction ?? undefined,
    claimable: row.code_seed !== null && (row.status === 'unclaimed' || row.status === 'skipped'),
  }
}

/** A reward for the backend. */
export function toReward({ vault, config }: Service, row: ShownRow, report?: Report): Reward {
  const claim = toClaim(row, report)
  const claimCode = claim.claimable ? vault.hash('code', row.code_seed) : undefined
  return {
    id: row.id,
    person: vault.open(row.person_box),
    ...claim,
    mintedIds: row.minted,
    claimCode,
    claimUrl: claimCode && new URL(`#/claim?code=${claimCode}`, config.appUrl).href,
    createdAt: new Date(row.created_at).toISOString(),
    updatedAt: new Date(row.updated_at).toISOString(),
  }
}
