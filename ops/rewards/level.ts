import type { LevelRaise } from '../../sdk/rewards/types.js'
import { type Result, table } from '../cli/output.js'
import type { ServerFlag } from '../cli/server-options.js'
import { parseCount } from '../input/flag-values.js'
import { openRewards } from './open.js'

/** A level that was asked for, as a command's answer. */
export function levelResult(raise: LevelRaise): Result {
  const { id, seasonId, tokenId, level, status, detail, transaction } = raise
  const rows = [
    ['Request', id],
    ['Level', `${level}, for token ${tokenId} of season ${seasonId}`],
    ['Status', detail ? `${status}. ${detail}` : status],
    ...(transaction ? [['Transaction', transaction]] : []),
  ]
  return { json: raise, text: table(rows) }
}

/** `stoa reward level` */
export async function queueLevel(
  season: string,
  token: string,
  level: string,
  options: ServerFlag & { key?: string },
): Promise<Result> {
  const request = {
    seasonId: parseCount(season, 'The season'),
    tokenId: parseCount(token, 'The token'),
    level: parseCount(level, 'The level'),
  }
  return levelResult(await openRewards(options).raiseLevel({ ...request, key: options.key }))
}
