import type { Address } from 'viem'
import type { AirdropRow } from '../../../sdk/mint/airdrop.js'
import type { Season } from '../../../sdk/types.js'
import { type RewardRow, slotOf, unminted } from '../rewards/row.js'
import { entryKey } from './minted.js'
import type { Round } from './round.js'

/** One token of a queued reward. */
export interface Candidate extends AirdropRow {
  reward: RewardRow
}

/** Puts rewards at the back of the queue for a moment, so that they hold up no others. */
export async function defer({ lead, config }: Round, rewards: readonly RewardRow[]): Promise<void> {
  if (rewards.length === 0) return
  await lead.query(`update rewards set due_at = now() + $2 * interval '1 ms' where id = any($1::uuid[])`, [
    rewards.map(({ id }) => id),
    config.pollMs * 5,
  ])
}

/** The head of the queue, once it fills a batch of `size` or has waited long enough. */
export async function readQueue({ lead, config }: Round, season: Season, size: number): Promise<RewardRow[]> {
  const rewards = await lead.query<RewardRow & { waited: boolean }>(
    `select *, due_at <= now() - $3 * interval '1 ms' as waited from rewards
     where status = 'queued' and season_id = $1 and due_at <= now() and (offered_to is null or offered_to = account)
     order by due_at, seq limit $2`,
    [season.id, size, config.batchWaitMs],
  )
  return rewards[0]?.waited || rewards.flatMap(unminted).length >= size ? rewards : []
}

/**
 * The tokens of these rewards, in order. Where two people name one wallet for one token or set, the second waits until the
 * first's offer is minted or has expired, so that a minted bit is never taken for both.
 */
export async function toCandidates(round: Round, season: Season, rewards: readonly RewardRow[]): Promise<Candidate[]> {
  const limitsOf = (account: Address, ids: number[]): string[] =>
    ids.map((id) => entryKey({ account, id: slotOf(season, id) }))
  const offers = await round.lead.query<{ id: string; offered_to: Address; offered: number[] }>(
    'select id, offered_to, offered from rewards where offered_to = any($1::text[]) and season_id = $2',
    [rewards.map(({ account }) => account), season.id],
  )
  const takenBy = new Map(
    offers.flatMap(({ id, offered_to, offered }) => limitsOf(offered_to, offered).map((limit) => [limit, id] as const)),
  )
  const candidates: Candidate[] = []
  const twins: RewardRow[] = []
  for (const reward of rewards) {
    const [account, ids] = [reward.account as Address, unminted(reward)]
    const limits = limitsOf(account, ids)
    if (limits.some((limit) => (takenBy.get(limit) ?? reward.id) !== reward.id)) {
      twins.push(reward)
      continue
    }
    candidates.push(...ids.map((id) => ({ account, id, reward })))
    for (const limit of limits) takenBy.set(limit, reward.id)
  }
  await defer(round, twins)
  return candidates
}
