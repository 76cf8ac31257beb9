import { formatCount } from '../../sdk/format.js'
import type { Reward } from '../../sdk/rewards/types.js'
import { ServerError } from '../../sdk/server/request.js'
import type { Result } from '../cli/output.js'
import type { ServerFlag } from '../cli/server-options.js'
import { openRewards, requireTokens, type TokenFlags } from './open.js'
import { rewardResult } from './show.js'

/** `stoa reward send` */
export async function sendReward(
  person: string,
  account: string | undefined,
  options: ServerFlag & TokenFlags & { key?: string },
): Promise<Result> {
  const tokens = requireTokens(options)
  return rewardResult(await openRewards(options).send({ person, account, ...tokens, key: options.key }))
}

/** `stoa reward new-link` */
export async function replaceLink(id: string, options: ServerFlag): Promise<Result> {
  return rewardResult(await openRewards(options).replaceCode(id))
}

/** `stoa reward retry` */
export async function retryReward(id: string, account: string | undefined, options: ServerFlag): Promise<Result> {
  return rewardResult(await openRewards(options).retry(id, { account }))
}

/** Changes rewards one by one. One that the server refuses stops no other. `done` is the verb: "Cancelled". */
export async function changeEach(
  ids: readonly string[],
  change: (id: string) => Promise<Reward>,
  done: string,
  onProgress?: (done: number, total: number) => void,
): Promise<Result> {
  const changed: Reward[] = []
  const refused: { id: string; code: string; detail: string }[] = []
  for (const [index, id] of ids.entries()) {
    try {
      changed.push(await change(id))
    } catch (error) {
      if (!(error instanceof ServerError && [404, 409].includes(error.status))) throw error
      refused.push({ id, code: error.code, detail: error.message })
    }
    onProgress?.(index + 1, ids.length)
  }
  const lines = [
    `${done} ${formatCount(changed.length, 'reward')}.`,
    ...refused.map(({ id, detail }) => `${id}: ${detail}`),
  ]
  return { json: { changed, refused }, text: lines.join('\n'), failed: refused.length > 0 }
}

/** `stoa reward cancel` */
export function cancelRewards(ids: string[], options: ServerFlag): Promise<Result> {
  return changeEach(ids, openRewards(options).cancel, 'Cancelled')
}
