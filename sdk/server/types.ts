// What the server answers. Times are in UTC, as `2027-03-20T09:00:00Z`. A token's id is a decimal string, since not
// every kind of token has ids that a JSON number can hold.
import type { Address, Hex } from 'viem'
import type { TokenMetadata } from '../metadata/token.js'
import type { TokenSet } from '../types.js'

/** Part of a list. */
export interface Page<Item> {
  items: Item[]
  /** The `cursor` of the next page, or null on the last. */
  next: string | null
}

/** A page that can have the ENS names of the accounts in it. */
export interface NamedPage<Item> extends Page<Item> {
  /** Only with `names`. An account is here if its primary name resolves back to it. */
  names?: Record<Address, string> | undefined
}

/** How many there are of a token, or of all of a season's. */
export interface Counts {
  minted: number
  /** Minted and not burned. */
  supply: number
  holderCount: number
}

/** A season, as of the last block that was indexed. */
export interface IndexedSeason extends Counts {
  id: number
  address: Address
  /** A `SeasonKind`. A later version may know more. */
  kind: string
  /** Whether its art is in the chain, and has levels. */
  onchain: boolean
  name: string
  symbol: string
  baseUri: string
  firstId: number
  lastId: number
  tokenCount: number
  /** `open`, `voucher` or `allowlist`. */
  rule: string
  /** In a mirror, its minter. */
  signer: Address | null
  allowlistRoot: Hex | null
  opens: string | null
  closes: string | null
  transferable: boolean
  royalty: { receiver: Address; bps: number } | null
  sets: TokenSet[]
  current: boolean
  closed: boolean
  frozen: boolean
  createdAt: string
}

/** Which token. */
export interface TokenPlace {
  seasonId: number
  season: Address
  id: string
  /** Only of an edition: its artwork's id. */
  originalId?: string | undefined
}

/** A token or an artwork. In a season of editions, an artwork's counts are those of all its editions. */
export interface IndexedToken extends TokenPlace, Counts {
  uri: string
  /** The level that it has reached, and the one that it shows. Null unless it is a token of a season on chain. */
  level: number | null
  shownLevel: number | null
  /** The path of its picture on the server. */
  image: string
  /** Null if it cannot be read, and `metadataProblem` then says why. */
  metadata: TokenMetadata | null
  metadataProblem?: { code: string; detail: string } | undefined
  /** An edition is as rare as its artwork. */
  rarity: {
    /** The part of the season's holders who hold it, from 0 to 1. */
    share: number
    /** 1 for the token with the fewest holders. Null while nobody holds it. */
    rank: number | null
  }
}

/** An account's balance of one token. */
export interface IndexedHolding extends TokenPlace {
  account: Address
  balance: number
  /** When this account minted it. Null if it came only by transfer, purchase or bridge. */
  earnedAt: string | null
  /** Since when the balance has been above zero. */
  heldSince: string
}

/** Where and when something happened. */
export interface Happening {
  at: string
  block: number
  logIndex: number
  transaction: Hex
}

/** One token that moved. */
export interface Movement extends TokenPlace, Happening {
  kind: 'mint' | 'transfer' | 'burn'
  amount: number
  /** Only if this mint was a purchase: what it cost, in wei. */
  price?: string | undefined
  /** Null in a mint. */
  from: Address | null
  /** Null in a burn. */
  to: Address | null
}

/** A season's sale. Amounts are in wei, as decimal strings. */
export interface IndexedSale {
  seasonId: number
  /** The artworks that it offers. */
  ids: TokenSet[]
  maxSold: number | null
  /** None once it was ended. A fixed price has one step. */
  stages: {
    opens: string
    closes: string
    price: string
    endPrice: string
    steps: number
    perAccount: number | null
    allowlistRoot: Hex | null
  }[]
  /** Who shares what is sold from now on. */
  payees: { account: Address; bps: number }[]
  sold: number
  raised: string
  paidOut: string
  owed: string
}

/** What one buyer bought at once. */
export interface IndexedPurchase extends Happening {
  seasonId: number
  buyer: Address
  /** Its place among the stages that the sale had then, from 0. */
  stage: number
  /** Of artworks. */
  ids: string[]
  /** In wei: of one token, and of all. */
  price: string
  paid: string
}

/** Proceeds that were sent to a payee. */
export interface IndexedPayout extends Happening {
  seasonId: number
  payee: Address
  /** In wei. */
  amount: string
  /** False if the payee refused it. It is then still owed. */
  accepted: boolean
}

/** What a server that has caught up says of itself. */
export interface ServerStatus {
  chainId: number
  diamond: Address
  /** The last block that was indexed, and the chain's. Null on a server without an index. */
  block: number | null
  head: number | null
}
