import { type Address, type Client, type ContractFunctionArgs, zeroAddress, zeroHash } from 'viem'
import { mintRules, seasonKinds } from '../chain/enums.js'
import { readDiamond } from '../chain/read.js'
import { defineWrite, diamondCall, type Write } from '../chain/write.js'
import { StoaError } from '../errors.js'
import { type diamondAbi, erc721ModuleAbi } from '../generated/abi.js'
import { moduleCall } from '../modules/abi.js'
import { contentHash, isOnchain } from '../modules/onchain/location.js'
import { readModule } from '../modules/read.js'
import type { OnDiamond, Season, SeasonKind, SeasonSettings } from '../types.js'
import { getSeasons } from './get-seasons.js'

/** Options of {@link createSeason}. */
export interface CreateSeasonOptions extends OnDiamond {
  settings: SeasonSettings
  /** The chain takes each edition of a `baseUri` once. Default: 0. {@link planSeason} gives the next free one. */
  edition?: number | undefined
}

/** The contracts' `SeasonSettings`. */
export type EncodedSettings = ContractFunctionArgs<typeof diamondAbi, 'nonpayable', 'createSeason'>[0]

/** Settings as the contracts take them. */
export function encodeSettings(settings: SeasonSettings): EncodedSettings {
  return {
    name: settings.name,
    symbol: settings.symbol,
    baseUri: settings.baseUri,
    firstId: settings.firstId,
    tokenCount: settings.tokenCount,
    rule: mintRules.indexOf(settings.rule),
    signer: settings.signer ?? zeroAddress,
    allowlistRoot: settings.allowlistRoot ?? zeroHash,
    opens: BigInt(settings.opens ?? 0),
    closes: BigInt(settings.closes ?? 0),
    transferable: settings.transferable ?? true,
    royaltyReceiver: settings.royalty?.receiver ?? zeroAddress,
    royaltyBps: settings.royalty?.bps ?? 0,
    sets: (settings.sets ?? []).map(({ from, to }) => ({ from, to })).sort((a, b) => a.from - b.from),
  }
}

/** Creates a season and makes it current. For an operator or the owner. A content on chain must be uploaded first. */
export const createSeason: Write<CreateSeasonOptions> = defineWrite(({ diamond, settings, edition = 0 }) => {
  const { kind = 'ERC1155' } = settings
  const args = [encodeSettings(settings), BigInt(edition)] as const
  if (kind === 'ERC721Mirror') throw new StoaError('A mirror has no such settings.', { hint: 'Use createMirror.' })
  if (isOnchain(settings.baseUri)) {
    return moduleCall(diamond, 'createOnchainSeason', [
      ...args,
      seasonKinds.indexOf(kind),
      contentHash(settings.baseUri),
    ])
  }
  if (kind === 'ERC1155') return diamondCall(diamond, 'createSeason', args)
  return moduleCall(diamond, 'createERC721Season', [...args, kind === 'ERC721Editions'])
})

/** What creating a season from some metadata would give. */
export interface SeasonPlan {
  /** The season's id, if no other is created first. */
  id: number
  /** The season's address, whatever is created first. */
  address: Address
  /** What to pass to {@link createSeason}. */
  edition: number
  /** Seasons that were created from this metadata, or point at it now. Another is usually a mistake. */
  twins: Season[]
}

/** The plan for the first edition whose address is no season's yet. */
export async function firstFreeEdition(
  seasons: readonly Season[],
  predict: (edition: bigint) => Promise<Address>,
  alike: readonly Season[] = [],
): Promise<SeasonPlan> {
  const twins = new Set(alike)
  for (let edition = 0; ; edition++) {
    const address = await predict(BigInt(edition))
    const existing = seasons.find((season) => season.address === address)
    if (!existing) return { id: seasons.length + 1, address, edition, twins: [...twins] }
    twins.add(existing)
  }
}

/** Works out a new season's id and address before it is created, and finds the seasons that it would repeat. */
export async function planSeason(
  client: Client,
  options: OnDiamond & { baseUri: string; kind?: SeasonKind | undefined },
): Promise<SeasonPlan> {
  const { diamond, baseUri, kind = 'ERC1155' } = options
  const seasons = await getSeasons(client, options)
  const predict = (edition: bigint): Promise<Address> =>
    kind === 'ERC1155'
      ? readDiamond(client, options, 'predictSeasonAddress', [baseUri, edition])
      : readModule(client, { abi: erc721ModuleAbi, address: diamond }, 'predictERC721SeasonAddress', [baseUri, edition])
  return firstFreeEdition(
    seasons,
    predict,
    seasons.filter((season) => season.baseUri === baseUri),
  )
}
