import type { SeasonKind, TokenId } from '../types.js'

/** Which token of a season. */
export interface TokenIds {
  /** The token's id. In a mirror it is `NaN` where a number would round it. */
  id: number
  /** Only for ERC-721: the same id in digits, and always exact. */
  tokenId?: string
  /** Only for an edition: the id of its artwork. */
  originalId?: number
}

/** An id as a number, or `NaN` where that would round it. */
export function exactNumber(id: TokenId): number {
  return Number.isSafeInteger(Number(id)) ? Number(id) : Number.NaN
}

/** The fields that name a token of a season of this kind. */
export function tokenFields(kind: SeasonKind, id: TokenId, originalId?: TokenId): TokenIds {
  if (kind === 'ERC1155') return { id: Number(id) }
  const ids = { id: exactNumber(id), tokenId: String(id) }
  return kind === 'ERC721Editions' && originalId !== undefined ? { ...ids, originalId: Number(originalId) } : ids
}

/** A token's exact id, in digits. */
export function tokenIdOf({ id, tokenId }: TokenIds): string {
  return tokenId ?? String(id)
}

/** The id that the mint functions, and the season's metadata folder, know a token by. A mirror has neither. */
export function artworkOf({ id, originalId }: TokenIds): number {
  return originalId ?? id
}

/** Sorts tokens by id, however large. */
export function byTokenId(a: TokenIds, b: TokenIds): number {
  const difference = a.id - b.id
  return Number.isNaN(difference) ? Number(BigInt(tokenIdOf(a)) - BigInt(tokenIdOf(b))) : difference
}
