import { tokenUri } from '../../../sdk/metadata/ids.js'
import { levelUri } from '../../../sdk/modules/onchain/location.js'
import type { Counts, IndexedToken } from '../../../sdk/server/types.js'
import { HttpProblem } from '../../http/problem.js'
import type { Query } from '../database/database.js'
import { findArtwork, hasEditions, isNumberedByMint, type TokenRef } from './token-ids.js'

/** What a token or an artwork shows. */
export type Shown = TokenRef & Pick<IndexedToken, 'originalId' | 'uri' | 'level' | 'shownLevel'>

/** All that the index has of one. */
export type Token = Shown & Counts

interface Row extends Counts {
  originalId?: string | null
  uri?: string | null
  level?: number | null
  chosenLevel?: number | null
}

const NEVER_MINTED: Row = { minted: 0, supply: 0, holderCount: 0 }
const COUNTS = 'minted, supply, holders AS "holderCount"'
const COLUMNS = {
  token: `${COUNTS}, original_id AS "originalId", uri, level, chosen_level AS "chosenLevel"`,
  artwork: COUNTS,
}

/** Where the JSON of a token's artwork is, at a level if it has levels. */
export function uriAt({ season, id, originalId }: Omit<Shown, 'uri' | 'level' | 'shownLevel'>, level: number): string {
  const artworkId = Number(originalId ?? id)
  return season.onchain ? levelUri(season.baseUri, artworkId, level) : tokenUri(season.baseUri, artworkId)
}

function toToken(ref: TokenRef, row: Row | undefined): Token | undefined {
  if (isNumberedByMint(ref) ? !row : !findArtwork(ref.season, ref.id)) return undefined
  const { minted, supply, holderCount, ...facts } = row ?? NEVER_MINTED
  const level = ref.season.onchain && !ref.ofEditions ? (facts.level ?? 1) : null
  const shown = { ...ref, originalId: facts.originalId ?? undefined, level, shownLevel: facts.chosenLevel ?? level }
  const uri: string = facts.uri ? JSON.parse(facts.uri) : uriAt(shown, shown.shownLevel ?? 1)
  return { ...shown, uri, minted, supply, holderCount }
}

/** Each of these that its season has. */
export async function findTokens(query: Query, refs: readonly TokenRef[]): Promise<(Token | undefined)[]> {
  const rows = new Map<TokenRef | undefined, Row>()
  for (const table of ['token', 'artwork'] as const) {
    const asked = refs.filter(({ ofEditions = false }) => ofEditions === (table === 'artwork'))
    if (asked.length === 0) continue
    const found = await query<Row & { place: number }>(
      `SELECT place::int, ${COLUMNS[table]}
       FROM unnest($1::text[], $2::text[]) WITH ORDINALITY AS asked(address, id, place)
       JOIN index.${table} ON season = address AND token_id = id::numeric`,
      [asked.map(({ season }) => season.address.toLowerCase()), asked.map(({ id }) => id)],
    )
    for (const row of found) rows.set(asked[row.place - 1], row)
  }
  return refs.map((ref) => toToken(ref, rows.get(ref)))
}

/** The refusal of a token that its season does not have. */
export function unknownToken(ref: TokenRef): HttpProblem {
  const { season, id } = ref
  const why = isNumberedByMint(ref) ? 'It was never minted.' : `Its ids are ${season.firstId} to ${season.lastId}.`
  return new HttpProblem(404, 'unknown-token', `Season ${season.id} has no token ${id}. ${why}`)
}

/** The token, or else a refusal. */
export async function tokenOf(query: Query, ref: TokenRef): Promise<Token> {
  const [token] = await findTokens(query, [ref])
  if (token) return token
  throw unknownToken(ref)
}

/** The same without counts, which takes no query where the season alone decides what it shows. */
export async function shownOf(query: Query, ref: TokenRef): Promise<Shown> {
  const isPlain = !isNumberedByMint(ref) && !ref.season.onchain
  const shown = isPlain ? toToken(ref, undefined) : await tokenOf(query, ref)
  if (shown) return shown
  throw unknownToken(ref)
}

/** The artwork of an edition, and any other token itself: what its rarity is of. */
export function likeOf(token: Token): TokenRef {
  return token.originalId === undefined ? token : { season: token.season, id: token.originalId, ofEditions: true }
}

/** See {@link IndexedToken.rarity}. */
export function shareOf({ season, holderCount }: Token): number {
  // The two were read a moment apart.
  return Math.min(holderCount / (season.holderCount || 1), 1)
}

/** See {@link IndexedToken.rarity}. */
export async function rankOf(query: Query, { season, holderCount }: Token): Promise<IndexedToken['rarity']['rank']> {
  if (holderCount <= 1) return holderCount || null
  const [row] = await query<{ rarer: number }>(
    `SELECT count(*)::int AS rarer FROM index.${hasEditions(season) ? 'artwork' : 'token'}
     WHERE season = $1 AND holders > 0 AND holders < $2`,
    [season.address.toLowerCase(), holderCount],
  )
  return (row?.rarer ?? 0) + 1
}
