import type { Address, Hex } from 'viem'

/** Who decides on a mint: nobody, the app's backend, or a Merkle root. */
export type MintRule = 'open' | 'voucher' | 'allowlist'

/**
 * What a season's tokens are. In `ERC721` each artwork is one token, minted once. In `ERC721Editions` each mint of it
 * makes a new token. An `ERC721Mirror` stands for a collection on another chain.
 */
export type SeasonKind = 'ERC1155' | 'ERC721' | 'ERC721Editions' | 'ERC721Mirror'

/** A token's id. A mirror's may be too large for a number, and is then a bigint or a string of digits. */
export type TokenId = number | bigint | string

/** A range of ids, both ends included, of which an account may mint one. */
export interface TokenSet {
  from: number
  to: number
}

/** Everything that creating a season needs. */
export interface SeasonSettings {
  /** Default: `ERC1155`. The others need the `erc721` module, and only `createMirror` makes a mirror. */
  kind?: SeasonKind | undefined
  name: string
  symbol: string
  /** The metadata folder, ending in a slash: `ipfs://<cid>/`. */
  baseUri: string
  firstId: 0 | 1
  tokenCount: number
  rule: MintRule
  /** Signs vouchers. The voucher rule needs it. */
  signer?: Address | undefined
  /** The allowlist rule needs it. */
  allowlistRoot?: Hex | undefined
  /** The first second of minting, in Unix time. */
  opens?: number | undefined
  /** The first second without minting, in Unix time. */
  closes?: number | undefined
  /** Default: true. */
  transferable?: boolean | undefined
  royalty?: { receiver: Address; bps: number } | undefined
  sets?: readonly TokenSet[] | undefined
}

/** One row of an allowlist: the account may mint exactly these ids, in one call. */
export interface AllowlistEntry {
  account: Address
  ids: readonly number[]
}

/** A season as it is on chain now. A mirror's `signer` is its minter, and its ids, rule and `baseUri` mean nothing. */
export interface Season extends SeasonSettings {
  id: number
  address: Address
  kind: SeasonKind
  /** Whether it is the only season that can take mints. */
  current: boolean
  /** Whether its minting was ended for good. */
  closed: boolean
  /** Whether its metadata location was fixed for good. */
  frozen: boolean
  lastId: number
  transferable: boolean
  sets: readonly TokenSet[]
}

/** An operator runs seasons. A guardian pauses and unpauses. */
export type Role = 'operator' | 'guardian'

/** Options that name a diamond. */
export interface OnDiamond {
  diamond: Address
}

/** Options that name a season by its id, for what is done on the diamond. */
export interface OnSeasonId extends OnDiamond {
  seasonId: number
}

/** Options that name a season by its address, for what is done there. */
export interface OnSeason {
  season: Address
}

/** Options of a read. */
export interface AtBlock {
  /** Default: the latest block. */
  blockNumber?: bigint | undefined
}

/** Options of a read of logs. */
export interface FromBlock {
  /** The diamond's first block, which saves scanning those before it. Default: 0. */
  fromBlock?: bigint | undefined
}
