import { formatEther, formatGwei } from 'viem'
import { formatNumber, quoteInFull } from '../../sdk/format.js'
import { formatOwed } from '../../sdk/rewards/owed.js'
import { levelStatuses, type Reward, type RewardStatus } from '../../sdk/rewards/types.js'
import { ServerError } from '../../sdk/server/request.js'
import { type Result, table } from '../cli/output.js'
import type { ServerFlag } from '../cli/server-options.js'
import { parseCount } from '../input/flag-values.js'
import { levelResult } from './level.js'
import { openRewards, readRewards } from './open.js'

/** One reward, as a command's answer. */
export function rewardResult(reward: Reward): Result {
  const { id, person, seasonId, ids, tokenIds, mintedIds, account, status, detail, transaction, claimUrl } = reward
  const isPartial = mintedIds.length > 0 && mintedIds.length < ids.length
  const rows = [
    ['Reward', id],
    ['Person', quoteInFull(person)],
    ['Tokens', `${ids.join(', ')} of season ${seasonId}${isPartial ? `; ${mintedIds.join(', ')} delivered` : ''}`],
    ['Editions', tokenIds?.join(', ')],
    ['Account', account],
    ['Status', detail ? `${status}. ${detail}` : status],
    ['Transaction', transaction],
    ['Claim link', claimUrl],
  ]
  return { json: reward, text: table(rows.filter((row): row is string[] => row[1] !== undefined)) }
}

/** `stoa reward show`, which takes the id of a level too. */
export async function showReward(id: string, options: ServerFlag): Promise<Result> {
  const client = openRewards(options)
  return client.get(id).then(rewardResult, (error: unknown) => {
    if (!(error instanceof ServerError && error.code === 'unknown-reward')) throw error
    return client.getLevel(id).then(levelResult, (other: unknown) => {
      throw other instanceof ServerError && other.status === 404 ? error : other
    })
  })
}

/** `stoa reward list` */
export async function listRewards(
  options: ServerFlag & { person?: string; status?: RewardStatus; season?: string; limit?: string },
): Promise<Result> {
  const { person, status, season, limit = '100' } = options
  const seasonId = season === undefined ? undefined : parseCount(season, '--season')
  const most = limit === 'all' ? undefined : parseCount(limit, '--limit')
  const { items, more } = await readRewards(openRewards(options), { person, status, seasonId }, most)
  const rows = items.map((reward) => [
    reward.id,
    String(reward.seasonId),
    reward.ids.join(','),
    reward.cause ? `${reward.status} (${reward.cause})` : reward.status,
    reward.account ?? '',
    quoteInFull(reward.person),
  ])
  const text = table([['Reward', 'Season', 'Tokens', 'Status', 'Account', 'Person'], ...rows])
  if (items.length === 0) return { json: { items, more }, text: 'There are no such rewards.' }
  return { json: { items, more }, text: more ? `${text}\nThere are more: raise --limit.` : text }
}

/** `stoa reward status` */
export async function showDelivery(options: ServerFlag): Promise<Result> {
  const status = await openRewards(options).status()
  const { counts, outstanding, waiting, levels, gas, payer, signer, webhooks } = status
  const ether = (wei: string): string => `${formatEther(BigInt(wei))} ether`
  const raised = levelStatuses.flatMap((each) => (levels[each] > 0 ? `${formatNumber(levels[each])} ${each}` : []))
  const held = levels.waiting ? `. They wait (${levels.waiting.cause}). ${levels.waiting.detail}` : ''
  const rows = [
    ['Queue', waiting ? `waits (${waiting.cause}). ${waiting.detail}` : 'moves'],
    ['Delivered', formatNumber(counts.delivered)],
    ...outstanding.map((owed) => [`Season ${owed.seasonId}`, formatOwed(owed)]),
    ...(raised.length > 0 ? [['Levels', `${raised.join(', ')}${held}`]] : []),
    ['Signer', signer],
    ['Payer', gas.balance ? `${payer}, with ${ether(gas.balance)}` : payer],
    ['Spent', `${ether(gas.spent)} in all`],
    ['Last 24 hours', `${ether(gas.spentToday)}, of a budget of ${ether(gas.dailyBudget)}`],
    ['Fee cap', `${formatGwei(BigInt(gas.maxFeePerGas))} gwei`],
    ['Webhooks', `${formatNumber(webhooks.pending)} pending, ${formatNumber(webhooks.failing)} of them failing`],
  ]
  return { json: status, text: table(rows) }
}
