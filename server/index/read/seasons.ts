import { isOnchain } from '../../../sdk/modules/onchain/location.js'
import type { Counts, IndexedSeason, Page } from '../../../sdk/server/types.js'
import { readCursor, toPage } from '../../http/page.js'
import { HttpProblem } from '../../http/problem.js'
import type { Query } from '../database/database.js'
import type { SeasonFacts } from '../ponder/on-seasons.js'
import { KEY, type Paging } from './rows.js'

type Row = Counts & { facts: string; current: boolean }

const SEASONS = `SELECT facts, id IS NOT DISTINCT FROM (SELECT current_season_id FROM index.diamond) AS current,
  minted, supply, holders AS "holderCount" FROM index.season JOIN index.total ON total.season = address`

function toSeason({ facts, ...rest }: Row): IndexedSeason {
  const settings: SeasonFacts = JSON.parse(facts)
  return { ...settings, onchain: isOnchain(settings.baseUri), ...rest }
}

/** Oldest first. */
export async function listSeasons(query: Query, { limit, cursor }: Paging): Promise<Page<IndexedSeason>> {
  const [after = 0] = readCursor(cursor, [KEY.int]) ?? []
  const rows = await query<Row>(`${SEASONS} WHERE id > $1 ORDER BY id LIMIT $2`, [after, limit + 1])
  return toPage(rows.map(toSeason), limit, ({ id }) => [id])
}

/** A season, if there is one of this id. */
export async function findSeason(query: Query, id: number): Promise<IndexedSeason | undefined> {
  const [row] = await query<Row>(`${SEASONS} WHERE id = $1`, [id])
  return row && toSeason(row)
}

/** A season, or else a refusal. */
export async function seasonOf(query: Query, id: number): Promise<IndexedSeason> {
  const season = await findSeason(query, id)
  if (season) return season
  throw new HttpProblem(404, 'unknown-season', `This diamond has no season ${id}.`)
}

/** The last days that had a mint, oldest first. */
export async function mintsByDay(
  query: Query,
  { address }: IndexedSeason,
  limit: number,
): Promise<{ day: string; mints: number }[]> {
  const rows = await query<{ day: number; mints: number }>(
    'SELECT day, mints FROM index.day WHERE season = $1 ORDER BY day DESC LIMIT $2',
    [address.toLowerCase(), limit],
  )
  return rows.reverse().map(({ day, mints }) => ({ day: new Date(day * 86_400_000).toISOString().slice(0, 10), mints }))
}
