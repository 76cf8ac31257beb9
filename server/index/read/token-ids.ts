// Which tokens and artworks a season has. Only in a season of editions is an artwork not a token.
import type { IndexedSeason, Page } from '../../../sdk/server/types.js'
import { readCursor, toPage } from '../../http/page.js'
import { HttpProblem } from '../../http/problem.js'
import type { Query } from '../database/database.js'
import { KEY, type Paging } from './rows.js'

/** A token, or with `ofEditions` the artwork of some. */
export interface TokenRef {
  season: IndexedSeason
  id: string
  ofEditions?: boolean
}

export const isMirror = ({ kind }: IndexedSeason): boolean => kind === 'ERC721Mirror'
export const hasEditions = ({ kind }: IndexedSeason): boolean => kind === 'ERC721Editions'

/** Whether its id is any that a mint gave it, and not one of its season's range. */
export function isNumberedByMint({ season, ofEditions }: TokenRef): boolean {
  return isMirror(season) || (hasEditions(season) && !ofEditions)
}

export function tokenRef(season: IndexedSeason, id: string): TokenRef {
  return { season, id: String(BigInt(id)) }
}

/** The artwork, if the season has one of this id. */
export function findArtwork(season: IndexedSeason, id: string): TokenRef | undefined {
  if (isMirror(season) || BigInt(id) < season.firstId || BigInt(id) > season.lastId) return undefined
  return { ...tokenRef(season, id), ofEditions: hasEditions(season) }
}

/** The artwork, or else a refusal. */
export function artworkOf(season: IndexedSeason, id: string): TokenRef {
  const artwork = findArtwork(season, id)
  if (artwork) return artwork
  const has = isMirror(season) ? 'It is a mirror.' : `Its ids are ${season.firstId} to ${season.lastId}.`
  throw new HttpProblem(404, 'unknown-artwork', `Season ${season.id} has no artwork ${id}. ${has}`)
}

/** The artwork that a token shows. A mirror's has none. */
export function artworkIdOf(
  season: IndexedSeason,
  token: { id: string; originalId?: string | undefined },
): string | null {
  return isMirror(season) ? null : (token.originalId ?? token.id)
}

/** By id, minted or not. */
export function listArtworks(season: IndexedSeason, { limit, cursor }: Paging): Page<TokenRef> {
  const first = Math.max(season.firstId, Number(readCursor(cursor, [KEY.int])?.[0] ?? -1) + 1)
  const length = isMirror(season) ? 0 : Math.min(limit + 1, season.lastId - first + 1)
  const ofEditions = hasEditions(season)
  const artworks = Array.from({ length }, (_, index) => ({ season, id: String(first + index), ofEditions }))
  return toPage(artworks, limit, ({ id }) => [id])
}

/** By id. Of editions and in a mirror, those that were ever minted. */
export async function listTokens(query: Query, season: IndexedSeason, paging: Paging): Promise<Page<TokenRef>> {
  if (!isMirror(season) && !hasEditions(season)) return listArtworks(season, paging)
  const [after = -1] = readCursor(paging.cursor, [KEY.tokenId]) ?? []
  const rows = await query<{ id: string }>(
    'SELECT token_id AS id FROM index.token WHERE season = $1 AND token_id > $2 ORDER BY token_id LIMIT $3',
    [season.address.toLowerCase(), after, paging.limit + 1],
  )
  const tokens = rows.map(({ id }) => ({ season, id }))
  return toPage(tokens, paging.limit, ({ id }) => [id])
}

/** Where this server has its picture. */
export function imagePathOf({ season, id, ofEditions }: TokenRef): string {
  return `/v1/seasons/${season.id}/${ofEditions ? 'artworks' : 'tokens'}/${id}/image`
}
