// What a rehearsal compares. It is found from events alone, since the cut may be mending the functions that would tell.

import type { Address } from 'viem'
import { type RoleHolder, roleHoldersIn } from '../../../../sdk/access/get-access.js'
import { seasonKinds } from '../../../../sdk/chain/enums.js'
import { scanDiamond } from '../../../../sdk/chain/logs/diamond-logs.js'
import { type HolderBalance, readHolders } from '../../../../sdk/tokens/get-holders.js'
import type { AtBlock, SeasonKind } from '../../../../sdk/types.js'
import type { DiamondConnection } from '../../../chain/diamond.js'
import { progress } from '../../../cli/output.js'

/** A season, as its creation tells of it. */
export interface SeasonRef {
  id: bigint
  address: Address
  lastId: bigint
  kind: SeasonKind | undefined
}

/** The seasons, the role holders and a sample of balances. */
export interface Subjects {
  seasons: SeasonRef[]
  roles: RoleHolder[]
  sample: (HolderBalance & { season: SeasonRef })[]
  /** How many balances there are, of which `sample` is a part. */
  balances: number
}

/** At most `count` items, spread evenly. */
function spread<Item>(items: readonly Item[], count: number): Item[] {
  const length = Math.min(count, items.length)
  return Array.from({ length }, (_, index) => items[Math.floor((index * items.length) / length)] as Item)
}

/** Reads the chain's logs. Each season gives its share of the sample. */
export async function findSubjects(connection: DiamondConnection & AtBlock, sampleSize: number): Promise<Subjects> {
  const { client } = connection
  const logs = await scanDiamond(client, connection, 'SeasonCreated', 'RoleGranted', 'RoleRevoked')
  const created = logs.filter((log) => log.eventName === 'SeasonCreated')
  const roles = roleHoldersIn(logs)
  const seasons: SeasonRef[] = []
  const held: Subjects['sample'][] = []
  for (const { args, blockNumber: fromBlock } of created) {
    const season = {
      id: args.seasonId,
      address: args.season,
      kind: seasonKinds[args.kind],
      lastId: BigInt(args.settings.firstId + args.settings.tokenCount - 1),
    }
    const onProgress = progress(`Season ${season.id}, blocks read`)
    const holders = await readHolders(client, { ...connection, season: season.address, fromBlock, onProgress }, false)
    seasons.push(season)
    held.push(holders.map((holder) => ({ ...holder, season })))
  }
  // The smallest go first, so that what they leave of their share goes to the others.
  let sample: Subjects['sample'] = []
  for (const [index, holders] of held.toSorted((a, b) => a.length - b.length).entries()) {
    sample = sample.concat(spread(holders, Math.ceil((sampleSize - sample.length) / (held.length - index))))
  }
  return { seasons, roles, sample, balances: held.reduce((sum, { length }) => sum + length, 0) }
}
