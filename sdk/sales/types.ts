import type { Address, Hex } from 'viem'
import type { TokenSet } from '../types.js'

/** A stretch of a sale. Times are Unix seconds, and prices the wei for one token. */
export interface SaleStage {
  /** Its first second. An account's purchases are counted under this time. */
  opens: number
  /** The first second after it. */
  closes: number
  price: bigint
  /** With `steps`, it makes the stage an auction that ends at this price. */
  endPrice?: bigint | undefined
  /** How many prices the auction has, of equal length and equal distance, the first and the last included. */
  steps?: number | undefined
  /** The most tokens that one account buys in it. Default: no such limit. */
  perAccount?: number | undefined
  /** Of `buildSaleAllowlist`. Default: anyone may buy. */
  allowlistRoot?: Hex | undefined
}

/** What a season sells, and when. */
export interface SaleTerms {
  /** Ranges in ascending order. In an ERC-721 season, of artworks. */
  ids: readonly TokenSet[]
  /** The most tokens that the season ever sells, under these terms and earlier ones. Default: no cap. */
  maxSold?: number | undefined
  /** In order of time. */
  stages: readonly SaleStage[]
}

/** A sale as it is on chain. One that was ended has no stages. */
export interface Sale extends SaleTerms {
  sold: number
}

/** An account, and its share of the proceeds in hundredths of a percent. */
export interface Payee {
  account: Address
  bps: number
}

/** A season's money, in wei. */
export interface Proceeds {
  raised: bigint
  paidOut: bigint
  owed: bigint
  /** Who gets what is raised from now on. */
  payees: Payee[]
  /** Who gets what of `owed`, former payees included. */
  credits: { account: Address; amount: bigint }[]
}

/** Where a sale stands at one moment. The season must be minting too. */
export interface SaleState {
  /** It is `upcoming` between stages as well. */
  status: 'upcoming' | 'open' | 'sold-out' | 'ended'
  /** The index of the stage that runs. */
  stage?: number | undefined
  price?: bigint | undefined
  nextDrop?: { at: number; price: bigint } | undefined
  nextStage?: { stage: number; at: number; price: bigint } | undefined
  /** How many tokens can still be sold. Undefined if nothing limits that. */
  left?: number | undefined
}
