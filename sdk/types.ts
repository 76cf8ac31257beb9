import type { Address, Hex } from 'viem'

/** Who decides on a mint: nobody, the app's backend, or a Merkle root. */
export type MintRule = 'open' | 'voucher' | 'allowlist'

/** A range of ids, both ends included, of which an account may mint one. */
export interface TokenSet {
  from: number
  to: number
}

/** Everything that creating a season needs. */
export interface SeasonSettings {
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
