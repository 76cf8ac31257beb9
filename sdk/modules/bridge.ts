// The `bridge` module. A mirror's tokens are read, moved and burnt as any ERC-721 season's are.
import { type Address, type Client, encodeFunctionData } from 'viem'
import { defineWrite, type Write } from '../chain/write.js'
import { bridgeModuleAbi } from '../generated/abi.js'
import type { OnDiamond, OnSeasonId } from '../types.js'
import { readModule } from './read.js'

/** Options of {@link createMirror}. */
export interface CreateMirrorOptions extends OnDiamond {
  name: string
  symbol: string
  /** The bridge's contract. */
  minter: Address
  /** The chain takes each edition of the other three once. Default: 0. */
  edition?: number | undefined
}

/** Creates a season that stands for a collection on another chain. For an operator or the owner. */
export const createMirror: Write<CreateMirrorOptions> = defineWrite(
  ({ diamond, name, symbol, minter, edition = 0 }) => ({
    to: diamond,
    data: encodeFunctionData({
      abi: bridgeModuleAbi,
      functionName: 'createMirror',
      args: [name, symbol, minter, BigInt(edition)],
    }),
  }),
)

/** The address that {@link createMirror} gives. */
export function predictMirrorAddress(
  client: Client,
  { diamond, name, symbol, minter, edition = 0 }: CreateMirrorOptions,
): Promise<Address> {
  return readModule(client, { abi: bridgeModuleAbi, address: diamond }, 'predictMirrorAddress', [
    name,
    symbol,
    minter,
    BigInt(edition),
  ])
}

/** Replaces a mirror's minter. The zero address stops its mints. For the owner. */
export const setMirrorMinter: Write<OnSeasonId & { minter: Address }> = defineWrite(
  ({ diamond, seasonId, minter }) => ({
    to: diamond,
    data: encodeFunctionData({
      abi: bridgeModuleAbi,
      functionName: 'setMirrorMinter',
      args: [BigInt(seasonId), minter],
    }),
  }),
)
