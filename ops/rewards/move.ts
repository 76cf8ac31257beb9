import { formatCount, quote } from '../../sdk/format.js'
import type { Reward } from '../../sdk/rewards/types.js'
import { dryRunOutcome } from '../chain/change/write.js'
import { confirm } from '../chain/confirm.js'
import type { SendOptions } from '../cli/chain-options.js'
import { note, progress, type Result } from '../cli/output.js'
import type { ServerFlag } from '../cli/server-options.js'
import { parseCount } from '../input/flag-values.js'
import { parseIds } from '../input/ids.js'
import { changeEach } from './one.js'
import { openRewards, readRewards, requireTokens, type TokenFlags } from './open.js'

/** `stoa reward move` */
export async function moveRewards(
  season: string,
  options: ServerFlag & TokenFlags & SendOptions & { from?: string[] },
): Promise<Result> {
  const [seasonId, tokens] = [parseCount(season, 'The season'), requireTokens(options)]
  const from = options.from && new Set(parseIds(options.from))
  const client = openRewards(options)
  const isMeant = ({ cause, ids, mintedIds }: Reward): boolean =>
    cause !== 'cancelled' && ids.every((id) => !from || from.has(id) || mintedIds.includes(id))

  // A reward can pass from one status to the next between two lists.
  const ids = new Set<string>()
  for (const status of ['unclaimed', 'sent', 'queued', 'skipped', 'failed'] as const) {
    for (const reward of (await readRewards(client, { seasonId, status })).items)
      if (isMeant(reward)) ids.add(reward.id)
  }
  if (ids.size === 0) return { json: { changed: [], refused: [] }, text: `Season ${seasonId} owes no such rewards.` }

  const what = tokens.ids ? `token ${tokens.ids.join(', ')}` : `a token of the set ${quote(tokens.set)}`
  const plan = `Move ${formatCount(ids.size, 'reward')} from season ${seasonId} to the current season, each as ${what}. Their claim links stay good.`
  if (!(await confirm({ say: note }, options, plan))) return dryRunOutcome()
  return changeEach([...ids], (id) => client.move(id, tokens), 'Moved', progress('Moving'))
}
