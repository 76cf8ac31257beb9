// What an operator or the owner does to a season after creating it.
import type { Address, Hex } from 'viem'
import { defineWrite, diamondCall, type Write } from '../chain/write.js'
import { StoaError } from '../errors.js'
import { isOnchain } from '../modules/onchain/location.js'
import type { OnSeasonId, Season, SeasonSettings, TokenSet } from '../types.js'

/** Makes a season the one that takes mints. */
export const setCurrentSeason: Write<OnSeasonId> = defineWrite(({ diamond, seasonId }) =>
  diamondCall(diamond, 'setCurrentSeason', [BigInt(seasonId)]),
)

/** Ends a season's minting for good. */
export const closeSeason: Write<OnSeasonId> = defineWrite(({ diamond, seasonId }) =>
  diamondCall(diamond, 'closeSeason', [BigInt(seasonId)]),
)

/** Replaces a voucher season's signer. Unused vouchers of the old one stop working. */
export const setSigner: Write<OnSeasonId & { signer: Address }> = defineWrite(({ diamond, seasonId, signer }) =>
  diamondCall(diamond, 'setSigner', [BigInt(seasonId), signer]),
)

/** Replaces an allowlist season's Merkle root. */
export const setAllowlistRoot: Write<OnSeasonId & { root: Hex }> = defineWrite(({ diamond, seasonId, root }) =>
  diamondCall(diamond, 'setAllowlistRoot', [BigInt(seasonId), root]),
)

/** Sets both ends of a season's mint window, in Unix seconds. One that is left out is removed. */
export const setMintWindow: Write<OnSeasonId & Pick<Season, 'opens' | 'closes'>> = defineWrite(
  ({ diamond, seasonId, opens = 0, closes = 0 }) =>
    diamondCall(diamond, 'setMintWindow', [BigInt(seasonId), BigInt(opens), BigInt(closes)]),
)

/** Sets a season's royalty, in hundredths of a percent. */
export const setRoyalty: Write<OnSeasonId & { receiver: Address; bps: number }> = defineWrite(
  ({ diamond, seasonId, receiver, bps }) => diamondCall(diamond, 'setRoyalty', [BigInt(seasonId), receiver, bps]),
)

/** Points a season at another metadata folder. Follow it with {@link announceURIs} for {@link unannouncedRanges}. */
export const setBaseURI: Write<OnSeasonId & { baseUri: string }> = defineWrite(({ diamond, seasonId, baseUri }) => {
  if (isOnchain(baseUri)) throw new StoaError('That location is a content on chain.', { hint: 'Use setContent.' })
  return diamondCall(diamond, 'setBaseURI', [BigInt(seasonId), baseUri])
})

/** Has a season emit `URI` for a range of ids, so that marketplaces read them again. Anyone may send it. */
export const announceURIs: Write<OnSeasonId & TokenSet> = defineWrite(({ diamond, seasonId, from, to }) =>
  diamondCall(diamond, 'announceURIs', [BigInt(seasonId), BigInt(from), BigInt(to)]),
)

/** Fixes a season's metadata location for good. */
export const freezeMetadata: Write<OnSeasonId> = defineWrite(({ diamond, seasonId }) =>
  diamondCall(diamond, 'freezeMetadata', [BigInt(seasonId)]),
)

const ANNOUNCED_BY_SET_BASE_URI = 256
const ANNOUNCED_PER_TRANSACTION = 750

/** The ids that `setBaseURI` leaves unannounced, in ranges that each fit a transaction. ERC-721 has none. */
export function unannouncedRanges({
  firstId,
  lastId,
  kind = 'ERC1155',
}: Pick<Season, 'firstId' | 'lastId'> & Pick<SeasonSettings, 'kind'>): TokenSet[] {
  if (kind !== 'ERC1155') return []
  const ranges: TokenSet[] = []
  for (let from = firstId + ANNOUNCED_BY_SET_BASE_URI; from <= lastId; from += ANNOUNCED_PER_TRANSACTION) {
    ranges.push({ from, to: Math.min(lastId, from + ANNOUNCED_PER_TRANSACTION - 1) })
  }
  return ranges
}
