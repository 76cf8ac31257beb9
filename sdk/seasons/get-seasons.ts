import { type Client, type ContractFunctionReturnType, zeroAddress, zeroHash } from 'viem'
import { enumName, mintRules, seasonKinds } from '../chain/enums.js'
import { pinBlock, readDiamond } from '../chain/read.js'
import type { diamondAbi } from '../generated/abi.js'
import type { AtBlock, MintRule, OnDiamond, OnSeasonId, Season } from '../types.js'

/** With 256 sets and the longest texts in each, a page of this many stays under 30 million gas. */
const SEASONS_PER_REQUEST = 20

function toSeason(info: ContractFunctionReturnType<typeof diamondAbi, 'view', 'getSeason'>, currentId: bigint): Season {
  const { settings } = info
  return {
    id: Number(info.seasonId),
    address: info.season,
    kind: enumName(seasonKinds, info.kind, 'season kind'),
    current: info.seasonId === currentId,
    closed: info.closed,
    frozen: info.frozen,
    name: settings.name,
    symbol: settings.symbol,
    baseUri: settings.baseUri,
    firstId: settings.firstId as 0 | 1,
    lastId: settings.firstId + settings.tokenCount - 1,
    tokenCount: settings.tokenCount,
    rule: enumName(mintRules, settings.rule, 'mint rule') as MintRule,
    signer: settings.signer === zeroAddress ? undefined : settings.signer,
    allowlistRoot: settings.allowlistRoot === zeroHash ? undefined : settings.allowlistRoot,
    opens: Number(settings.opens) || undefined,
    closes: Number(settings.closes) || undefined,
    transferable: settings.transferable,
    royalty:
      settings.royaltyReceiver === zeroAddress
        ? undefined
        : { receiver: settings.royaltyReceiver, bps: settings.royaltyBps },
    sets: settings.sets,
  }
}

/** One season's settings and state. */
export async function getSeason(client: Client, options: OnSeasonId & AtBlock): Promise<Season> {
  const [info, [currentId]] = await Promise.all([
    readDiamond(client, options, 'getSeason', [BigInt(options.seasonId)]),
    readDiamond(client, options, 'currentSeason', []),
  ])
  return toSeason(info, currentId)
}

/** The only season that can take mints, or undefined before the first is created. */
export async function getCurrentSeason(client: Client, options: OnDiamond & AtBlock): Promise<Season | undefined> {
  const [currentId] = await readDiamond(client, options, 'currentSeason', [])
  if (currentId === 0n) return undefined
  return toSeason(await readDiamond(client, options, 'getSeason', [currentId]), currentId)
}

/** Every season, oldest first, all as of one block. */
export async function getSeasons(client: Client, options: OnDiamond & AtBlock): Promise<Season[]> {
  const at = { diamond: options.diamond, blockNumber: await pinBlock(client, options) }
  const [currentId] = await readDiamond(client, at, 'currentSeason', [])
  const seasons: Season[] = []
  for (;;) {
    const page = await readDiamond(client, at, 'getSeasons', [BigInt(seasons.length + 1), BigInt(SEASONS_PER_REQUEST)])
    seasons.push(...page.map((info) => toSeason(info, currentId)))
    if (page.length < SEASONS_PER_REQUEST) return seasons
  }
}
