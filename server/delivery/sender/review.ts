import { getSeasons } from '../../../sdk/seasons/get-seasons.js'
import type { RewardRow } from '../rewards/row.js'
import { announce } from '../webhooks.js'
import { readOffers, saveFindings } from './outcomes.js'
import type { Round } from './round.js'

const ROWS_AT_ONCE = 1000

/** Reads the minted bits of offers that have expired a last time, which frees their rewards to go elsewhere. */
export async function closeOffers(round: Round): Promise<void> {
  const rows = await round.lead.query<RewardRow>(
    `select * from rewards where offered_until < $1 and status <> 'sent' order by offered_until limit ${ROWS_AT_ONCE}`,
    [String(round.confirmed.timestamp)],
  )
  if (rows.length === 0) return
  const findings = (await readOffers(round, rows)).map((finding) => ({ ...finding, expired: true }))
  await round.lead.transaction((sql) => saveFindings(round, sql, findings))
}

/** Fails the rewards that wait for a season which is closed for good. */
export async function failClosed({ lead, chain, confirmed, config }: Round): Promise<void> {
  const [{ client, diamond }, blockNumber] = [chain, confirmed.number]
  // The diamond itself may not be confirmed yet.
  if (!(await client.getCode({ address: diamond, blockNumber }))) return
  const seasons = await getSeasons(client, { diamond, blockNumber })
  const closed = seasons.filter((season) => season.closed).map(({ id }) => id)
  for (let count = ROWS_AT_ONCE; closed.length > 0 && count === ROWS_AT_ONCE; ) {
    count = await lead.transaction(async (sql) => {
      const failed = await sql.query<{ id: string }>(
        `with lost as materialized (
           select id from rewards where status in ('unclaimed', 'queued') and season_id = any($1::integer[])
             and offered_to is null limit ${ROWS_AT_ONCE} for update
         )
         update rewards set status = 'failed', cause = 'season-closed', updated_at = now()
         where id = any(array(table lost)) returning id`,
        [closed],
      )
      const ids = failed.map(({ id }) => id)
      await announce(sql, config, ids)
      return ids.length
    })
  }
}
