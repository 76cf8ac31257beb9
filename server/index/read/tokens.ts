import { tokenUri } from '../../../sdk/metadata/ids.js'
import type { Counts, IndexedSeason, IndexedToken, Page } from '../../../sdk/server/types.js'
import { readCursor, toPage } from '../../http/page.js'
import { HttpProblem } from '../../http/problem.js'
import type { Query } from '../database/database.js'
import { KEY, type Paging } from './rows.js'

/** A token that a season has. */
export interface TokenRef {
  season: IndexedSeason
  id: string
}

const NONE: Counts = { minted: 0, supply: 0, holderCount: 0 }

/** The token, if the season has one of this id. */
export function findToken(season: IndexedSeason, id: string): TokenRef | undefined {
  return BigInt(id) >= season.firstId && BigInt(id) <= season.lastId ? { season, id: String(BigInt(id)) } : undefined
}

/** The token, or else a refusal. */
export function tokenOf(season: IndexedSeason, id: string): TokenRef {
  const token = findToken(season, id)
  if (token) return token
  const ids = `${season.firstId} to ${season.lastId}`
  throw new HttpProblem(404, 'unknown-token', `Season ${season.id} has no token ${id}. Its ids are ${ids}.`)
}

/** By id, minted or not. */
export function listTokens(season: IndexedSeason, { limit, cursor }: Paging): Page<TokenRef> {
  const first = Math.max(season.firstId, Number(readCursor(cursor, [KEY.int])?.[0] ?? -1) + 1)
  const length = Math.min(limit + 1, season.lastId - first + 1)
  const tokens = Array.from({ length }, (_, index) => ({ season, id: String(first + index) }))
  return toPage(tokens, limit, ({ id }) => [id])
}

/** Where its JSON is. */
export function uriOf({ season, id }: TokenRef): string {
  return tokenUri(season.baseUri, Number(id))
}

/** Where this server has its picture. */
export function imagePathOf({ season, id }: TokenRef): string {
  return `/v1/seasons/${season.id}/tokens/${id}/image`
}

/** The counts of each token, in one query. */
export async function countsOf(query: Query, tokens: readonly TokenRef[]): Promise<Counts[]> {
  const rows = await query<Counts & { place: number }>(
    `SELECT place::int, minted, supply, holders AS "holderCount"
     FROM unnest($1::text[], $2::text[]) WITH ORDINALITY AS asked(address, id, place)
     JOIN index.token ON season = address AND token_id = id::numeric`,
    [tokens.map(({ season }) => season.address.toLowerCase()), tokens.map(({ id }) => id)],
  )
  const counts = tokens.map(() => NONE)
  for (const { place, ...found } of rows) counts[place - 1] = found
  return counts
}

/** See {@link IndexedToken.rarity}. */
export function shareOf({ season }: TokenRef, { holderCount }: Counts): number {
  // The two were read a moment apart.
  return Math.min(holderCount / (season.holderCount || 1), 1)
}

/** See {@link IndexedToken.rarity}. */
export async function rankOf(
  query: Query,
  { season }: TokenRef,
  { holderCount }: Counts,
): Promise<IndexedToken['rarity']['rank']> {
  if (holderCount === 0) return null
  const [row] = await query<{ rarer: number }>(
    'SELECT count(*)::int AS rarer FROM index.token WHERE season = $1 AND holders > 0 AND holders < $2',
    [season.address.toLowerCase(), holderCount],
  )
  return (row?.rarer ?? 0) + 1
}
