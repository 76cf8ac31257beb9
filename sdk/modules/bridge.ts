// The `bridge` module. A mirror's tokens are read, moved and burned as any ERC-721 season's are.
import { type Address, type Client, encodeFunctionData } from 'viem'
import { defineWrite, type Write } from '../chain/write.js'
import { bridgeModuleAbi, mirrorAbi } from '../generated/abi.js'
import { firstFreeEdition, type SeasonPlan } from '../seasons/create-season.js'
import { getSeasons } from '../seasons/get-seasons.js'
import type { OnDiamond, OnSeason, OnSeasonId, TokenId } from '../types.js'
import { moduleCall } from './abi.js'
import { readModule } from './read.js'

/** Options of {@link createMirror}. */
export interface CreateMirrorOptions extends OnDiamond {
  name: string
  symbol: string
  /** The bridge's contract. */
  minter: Address
  /** The chain takes each edition of the other three once. Default: 0. {@link planMirror} gives the next free one. */
  edition?: number | undefined
}

/** Creates a season that stands for a collection on another chain. For an operator or the owner. */
export const createMirror: Write<CreateMirrorOptions> = defineWrite(({ diamond, name, symbol, minter, edition = 0 }) =>
  moduleCall(diamond, 'createMirror', [name, symbol, minter, BigInt(edition)]),
)

/** Works out a new mirror's id and address, and finds the mirrors that were created with the same options. */
export async function planMirror(
  client: Client,
  { diamond, name, symbol, minter }: Omit<CreateMirrorOptions, 'edition'>,
): Promise<SeasonPlan> {
  const module = { abi: bridgeModuleAbi, address: diamond }
  return firstFreeEdition(await getSeasons(client, { diamond }), (edition) =>
    readModule(client, module, 'predictMirrorAddress', [name, symbol, minter, edition]),
  )
}

/** Replaces a mirror's minter. The zero address stops its mints. For the owner. */
export const setMirrorMinter: Write<OnSeasonId & { minter: Address }> = defineWrite(({ diamond, seasonId, minter }) =>
  moduleCall(diamond, 'setMirrorMinter', [BigInt(seasonId), minter]),
)

/** Mints any id that does not exist now, with a URI of its own. For the mirror's minter. */
export const mintInMirror: Write<OnSeason & { to: Address; id: TokenId; uri: string }> = defineWrite(
  ({ season, to, id, uri }) => ({
    to: season,
    data: encodeFunctionData({ abi: mirrorAbi, functionName: 'mint', args: [to, BigInt(id), uri] }),
  }),
)
