import type { Holding, Season, SeasonSettings, TokenSet } from '../../../sdk/index.js'
import { artworkOf } from '../../../sdk/tokens/token-id.js'

/** A folder that is not yet a season. */
type Folder = Pick<SeasonSettings, 'baseUri' | 'firstId' | 'tokenCount'> & { sets: readonly TokenSet[] }

/** What tokens are shown from. */
export type TokenSource = Season | Folder

/** An artwork, or one ERC-721 token that shows it. */
export interface TokenRef {
  source: TokenSource
  /** The artwork's. It means nothing in a mirror. */
  id: number
  /** An ERC-721 token's own id. */
  tokenId?: string | undefined
  /** For art in the chain: a level to look at, in place of the one that the token shows. */
  level?: number | undefined
}

export function heldToken(season: Season, holding: Holding): TokenRef {
  return { source: season, id: artworkOf(holding), tokenId: holding.tokenId }
}

/** The token that the server names. It gives no artwork for a mirror's. */
export function indexedToken(season: Season, ids: { tokenId: string; artworkId: string | null }): TokenRef {
  const tokenId = season.kind === 'ERC1155' ? undefined : ids.tokenId
  return { source: season, id: Number(ids.artworkId), tokenId }
}

export function seasonOf(source: TokenSource): Season | undefined {
  return 'address' in source ? source : undefined
}

export function isMirror(source: TokenSource): boolean {
  return seasonOf(source)?.kind === 'ERC721Mirror'
}

/** The number that a token goes by, in full. */
export function numberOf({ source, id, tokenId = '' }: TokenRef): string {
  return isMirror(source) ? tokenId : `${id}`
}

/** What to call a token that has no name. A mirror's id may have 78 digits. */
export function plainName(token: TokenRef): string {
  const number = numberOf(token)
  return `Token ${number.length > 10 ? `${number.slice(0, 4)}…${number.slice(-4)}` : number}`
}

/** An edition's own number. */
export function editionOf({ source, tokenId }: TokenRef): string | undefined {
  return seasonOf(source)?.kind === 'ERC721Editions' ? tokenId : undefined
}

export function sizeOf({ from, to }: TokenSet): number {
  return to - from + 1
}
