// The `erc721` module. Minting, airdrops, batches and holdings use the functions that ERC-1155 seasons do.
import { type Address, type Client, encodeFunctionData, type Hex } from 'viem'
import { ContractError } from '../chain/contract-error.js'
import { pinBlock } from '../chain/read.js'
import { defineWrite, type Write } from '../chain/write.js'
import { erc721ModuleAbi, erc721SeasonAbi } from '../generated/abi.js'
import { type CreateSeasonOptions, encodeSettings } from '../seasons/create-season.js'
import type { AtBlock, OnDiamond, OnSeason } from '../types.js'
import { readModule } from './read.js'

/** The most ids that the contract gives at once. */
const UNMINTED_PER_REQUEST = 1000

/** One token of an ERC-721 season or a mirror. A mirror's ids need not fit a `number`. */
export type OnERC721Token = OnSeason & { tokenId: bigint }

/** A token that exists. */
export interface ERC721Token {
  owner: Address
  /** Its artwork's id, which is its own except in a season of editions. */
  originalId: bigint
  uri: string
}

/** As `createSeason`. With `editions`, each mint of an artwork makes a new token. Without, it is minted once, ever. */
export const createERC721Season: Write<CreateSeasonOptions & { editions?: boolean | undefined }> = defineWrite(
  ({ diamond, settings, edition = 0, editions = false }) => ({
    to: diamond,
    data: encodeFunctionData({
      abi: erc721ModuleAbi,
      functionName: 'createERC721Season',
      args: [encodeSettings(settings), BigInt(edition), editions],
    }),
  }),
)

/** The address that {@link createERC721Season} gives. `planSeason` has the next free `edition`. */
export function predictERC721SeasonAddress(
  client: Client,
  { diamond, baseUri, edition = 0 }: OnDiamond & { baseUri: string; edition?: number | undefined },
): Promise<Address> {
  return readModule(client, { abi: erc721ModuleAbi, address: diamond }, 'predictERC721SeasonAddress', [
    baseUri,
    BigInt(edition),
  ])
}

/** A token's owner, artwork and URI as of one block, or undefined if it was never minted or is burnt. */
export async function getERC721Token(
  client: Client,
  options: OnERC721Token & AtBlock,
): Promise<ERC721Token | undefined> {
  const at = { abi: erc721SeasonAbi, address: options.season, blockNumber: await pinBlock(client, options) }
  try {
    const [owner, originalId, uri] = await Promise.all([
      readModule(client, at, 'ownerOf', [options.tokenId]),
      readModule(client, at, 'originalOf', [options.tokenId]),
      readModule(client, at, 'tokenURI', [options.tokenId]),
    ])
    return { owner, originalId, uri }
  } catch (error) {
    if (error instanceof ContractError && error.errorName === 'ERC721NonexistentToken') return undefined
    throw error
  }
}

/** The ids of a range, such as a set, that nobody has minted, as of one block. For tokens that are one of a kind. */
export async function getUnmintedIds(
  client: Client,
  options: OnSeason & AtBlock & { from: number; to: number },
): Promise<number[]> {
  const at = { abi: erc721SeasonAbi, address: options.season, blockNumber: await pinBlock(client, options) }
  const to = BigInt(options.to)
  const ids: number[] = []
  for (let from = BigInt(options.from); ; ) {
    const page = await readModule(client, at, 'unmintedIds', [from, to, BigInt(UNMINTED_PER_REQUEST)])
    ids.push(...page.map(Number))
    const last = page[UNMINTED_PER_REQUEST - 1]
    if (last === undefined || last === to) return ids
    from = last + 1n
  }
}

/** Moves a token. A receiver with code must accept it. */
export const transferERC721: Write<OnERC721Token & { from: Address; to: Address; data?: Hex | undefined }> =
  defineWrite(({ season, from, to, tokenId, data = '0x' }) => ({
    to: season,
    data: encodeFunctionData({
      abi: erc721SeasonAbi,
      functionName: 'safeTransferFrom',
      args: [from, to, tokenId, data],
    }),
  }))

/** Destroys a token. That does not give the mint back. */
export const burnERC721: Write<OnERC721Token> = defineWrite(({ season, tokenId }) => ({
  to: season,
  data: encodeFunctionData({ abi: erc721SeasonAbi, functionName: 'burn', args: [tokenId] }),
}))
