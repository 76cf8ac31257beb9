import { StoaError } from '../../sdk/errors.js'
import { type RewardsClient, rewardsClient } from '../../sdk/rewards/client.js'
import type { Reward, RewardFilter, RewardTokens } from '../../sdk/rewards/types.js'
import { hideSecret } from '../cli/secrets.js'
import type { ServerFlag } from '../cli/server-options.js'
import { parseIds } from '../input/ids.js'

/** The flags that name a reward's tokens. */
export interface TokenFlags {
  ids?: string[] | undefined
  set?: string | undefined
}

/** The client for the server that the flags name. */
export function openRewards({ server }: ServerFlag): RewardsClient {
  const apiKey = process.env.STOA_API_KEY?.trim()
  hideSecret(apiKey)
  if (!server) throw new StoaError('No server is named.', { hint: 'Give --server, or set STOA_SERVER_URL.' })
  if (!apiKey) throw new StoaError("The server's token is not set.", { hint: 'Put it in STOA_API_KEY.' })
  return rewardsClient({ url: server, apiKey })
}

/** A set as it is typed: its name, or `#` and its number. */
export function readSet(text: string): string | number {
  return /^#[1-9]\d{0,2}$/.test(text) ? Number(text.slice(1)) : text
}

/** The tokens that the flags name, if they name any. */
export function readTokens({ ids, set }: TokenFlags): RewardTokens | undefined {
  if (set !== undefined) return { set: readSet(set) }
  return ids && { ids: parseIds(ids) }
}

/** The same, where the command cannot do without. */
export function requireTokens(flags: TokenFlags): RewardTokens {
  const tokens = readTokens(flags)
  if (!tokens) throw new StoaError('No tokens are named.', { hint: 'Give --ids or --set.' })
  return tokens
}

/** Up to `most` rewards, over as many pages as that takes. */
export async function readRewards(
  client: RewardsClient,
  filter: RewardFilter,
  most = Number.POSITIVE_INFINITY,
): Promise<{ items: Reward[]; more: boolean }> {
  const items: Reward[] = []
  let cursor: string | undefined
  do {
    const page = await client.list({ ...filter, cursor, limit: Math.min(most - items.length, 1000) })
    items.push(...page.items)
    cursor = page.next ?? undefined
  } while (cursor && items.length < most)
  return { items, more: cursor !== undefined }
}
