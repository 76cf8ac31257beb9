// A season's settings in words, so that a command's plan, its report and a proposal's description agree.
import { formatNumber, formatTime } from '../format.js'
import { type IdRange, lastIdOf } from '../metadata/ids.js'
import type { SeasonKind, SeasonSettings, TokenSet } from '../types.js'

const KINDS: Record<SeasonKind, string> = {
  ERC1155: 'ERC-1155',
  ERC721: 'ERC-721, each token one of a kind',
  ERC721Editions: 'ERC-721, in editions',
  ERC721Mirror: 'ERC-721, a mirror',
}

/** `ERC-721, in editions` */
export function formatKind(kind: SeasonKind = 'ERC1155'): string {
  return KINDS[kind]
}

/** `3,720 (ids 1 to 3720)` */
export function formatTokens(range: IdRange): string {
  return `${formatNumber(range.tokenCount)} (ids ${range.firstId} to ${lastIdOf(range)})`
}

/** `1 to 100, 101 to 150`, or `none`. */
export function formatSets(sets: readonly TokenSet[] = []): string {
  return sets.map(({ from, to }) => `${from} to ${to}`).join(', ') || 'none'
}

/** `from now, until 2027-06-21T00:00:00Z`. An end that is 0 or left out is open. `noStart` stands for an open start. */
export function formatMintWindow(
  { opens, closes }: { opens?: number | bigint | undefined; closes?: number | bigint | undefined },
  noStart = 'from now',
): string {
  return `${opens ? `from ${formatTime(opens)}` : noStart}, ${closes ? `until ${formatTime(closes)}` : 'with no end'}`
}

/** `2.5% to 0x…`, or `none`. */
export function formatRoyalty(royalty: SeasonSettings['royalty']): string {
  return royalty ? `${royalty.bps / 100}% to ${royalty.receiver}` : 'none'
}
