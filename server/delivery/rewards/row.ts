import type { Address, Hex } from 'viem'
import { setOf } from '../../../sdk/metadata/ids.js'
import type { RewardStatus } from '../../../sdk/rewards/types.js'
import type { Season } from '../../../sdk/types.js'
import type { Cause } from '../causes.js'

/** The columns of `rewards` that an answer is made from. A time is text where the row was kept as JSON. */
export interface ShownRow {
  id: string
  person_box: string
  code_seed: string | null
  season_id: number
  season: Address
  ids: number[]
  minted: number[]
  account: Address | null
  status: RewardStatus
  cause: Cause | null
  transaction: Hex | null
  offered_to: Address | null
  /** In a season of editions: by artwork, the token that a receipt of ours showed. */
  editions?: Record<number, number | undefined> | null
  created_at: Date | string
  updated_at: Date | string
}

/**
 * A row of `rewards`. A voucher that has left the server can be sent by anyone until its deadline. So the row keeps
 * that offer (`offered` ids, `offered_to` an account, `offered_until` a second) until the ids are minted or it has
 * expired, and meanwhile they go to no other account or season.
 */
export interface RewardRow extends ShownRow {
  seq: string | number
  person_hash: string
  /** Whether its token is one of a kind, and was drawn from a set. */
  drawn: boolean
  offered: number[]
  offered_until: string | number | null
  batch_id: string | number | null
  due_at: Date | string
}

/** The ids of a reward that are still to be minted. */
export function unminted({ ids, minted }: Pick<RewardRow, 'ids' | 'minted'>): number[] {
  return ids.filter((id) => !minted.includes(id))
}

/** What a token uses up: itself, or its whole set. */
export function slotOf(season: Pick<Season, 'sets'>, id: number): number {
  return setOf(season, id)?.from ?? id
}
