import type { Address, Hex } from 'viem'

/** Every status of a reward, in the order in which it can have them. */
export const rewardStatuses = ['unclaimed', 'queued', 'sent', 'delivered', 'skipped', 'failed'] as const

/** Where a reward stands. A `skipped` one can go to another wallet, and a `failed` one to another season or token. */
export type RewardStatus = (typeof rewardStatuses)[number]

/** The most rewards in one bulk request. */
export const MAX_BULK_REWARDS = 1000
/** The most tokens in one reward. */
export const MAX_REWARD_IDS = 100
/** The most characters in a `person`. */
export const MAX_PERSON_LENGTH = 1000

/** The tokens of a reward, in the current season: give `ids` or `set`. */
export interface RewardTokens {
  ids?: readonly (number | string)[] | undefined
  /** A set's name, or its number counted from 1. The server draws one of its tokens. */
  set?: string | number | undefined
  /** Refuses the reward unless this is the current season. */
  seasonId?: number | undefined
}

/** This person earned that. */
export interface RewardRequest extends RewardTokens {
  /** The app's own id for the person: any text. */
  person: string
  /** An address or an ENS name. Without one, the reward waits behind a claim link. */
  account?: string | undefined
}

/** What the holder of a claim code may know of its reward. */
export interface Claim {
  status: RewardStatus
  seasonId: number
  season: Address
  /** As the mint functions take them. One drawn from a set of unique tokens changes if another account mints it first. */
  ids: number[]
  /** Of delivered editions: the token that each of `ids` became. Absent if no receipt of the server's shows it. */
  tokenIds?: number[] | undefined
  account?: Address | undefined
  /** Why it waits, was skipped or failed, such as `paused` or `receiver-failed`. Later versions may add causes. */
  cause?: string | undefined
  /** The cause as a sentence. */
  detail?: string | undefined
  /** The transaction that carries it, or that minted it. */
  transaction?: Hex | undefined
  /** Whether its code takes an account now: before the first, and after one that could not have the reward. */
  claimable: boolean
}

/** A reward, as the backend sees it. */
export interface Reward extends Claim {
  id: string
  person: string
  /** Those of `ids` that are delivered. */
  mintedIds: number[]
  /** Given while it is claimable. Whoever has one of these can choose the wallet. */
  claimCode?: string | undefined
  claimUrl?: string | undefined
  createdAt: string
  updatedAt: string
}

/** What became of one reward of many. A person who already has it is `already-earned`, with the `reward` they have. */
export type RewardOutcome =
  | { reward: Reward; problem?: undefined }
  | { reward?: undefined; problem: { status: number; code: string; detail: string; reward?: Reward | undefined } }

/** Which rewards to list, newest first. */
export interface RewardFilter {
  person?: string | undefined
  status?: RewardStatus | undefined
  seasonId?: number | undefined
  /** Up to 1,000. Default: 100. */
  limit?: number | undefined
  /** The `next` of the page before. */
  cursor?: string | undefined
}

/** Every status of a level that was asked for. */
export const levelStatuses = ['queued', 'sent', 'delivered', 'failed'] as const

/** It is `delivered` once the token has that level or a higher one. */
export type LevelStatus = (typeof levelStatuses)[number]

/** This token of a season on chain has reached that level. */
export interface LevelRequest {
  seasonId: number
  /** Of an edition: its own number, not its artwork's. */
  tokenId: number | string
  level: number
}

/** A level that was asked for. */
export interface LevelRaise
  extends Pick<Reward, 'id' | 'seasonId' | 'season' | 'cause' | 'detail' | 'transaction' | 'createdAt' | 'updatedAt'> {
  status: LevelStatus
  tokenId: number
  level: number
}

/** How delivery stands as a whole. Amounts are in wei, as decimal strings. */
export interface DeliveryStatus {
  chainId: number
  diamond: Address
  signer: Address
  /** The account that pays the gas. */
  payer: Address
  counts: Record<RewardStatus, number>
  /** Each season that has rewards which are promised and not yet minted. */
  outstanding: { seasonId: number; unclaimed: number; queued: number; sent: number; skipped: number; failed: number }[]
  /** Why the current season's queue does not move. Absent while it does. */
  waiting?: { cause: string; detail: string } | undefined
  levels: Record<LevelStatus, number> & Pick<DeliveryStatus, 'waiting'>
  /** `balance` is absent until the chain has been read. `spentToday` covers 24 hours, and unmined batches at their most. */
  gas: { balance?: string | undefined; spent: string; spentToday: string; dailyBudget: string; maxFeePerGas: string }
  /** Webhooks that the backend has not taken yet, and how many of those it has refused. */
  webhooks: { pending: number; failing: number }
}
