// The reads that only ERC-721 seasons and mirrors have. All else goes through the functions of ERC-1155 seasons.
import { type Address, type Client, toFunctionSelector, zeroAddress } from 'viem'
import { ContractError } from '../chain/contract-error.js'
import { pinBlock, readDiamond, readSeason } from '../chain/read.js'
import { erc721SeasonAbi } from '../generated/abi.js'
import { exactNumber } from '../tokens/token-id.js'
import type { AtBlock, OnDiamond, OnSeason, TokenId, TokenSet } from '../types.js'
import { readModule } from './read.js'

/** The most ids that the contract gives at once. */
const UNMINTED_PER_REQUEST = 1000
const ERC721_INTERFACE_ID = '0x80ac58cd'

type TokenAt = OnSeason & AtBlock & { id: TokenId }

/** A token that exists. */
export interface ERC721Token {
  owner: Address
  /** Its artwork's id, which is its own except in a season of editions. In a mirror it is `NaN` past 2^53. */
  originalId: number
  uri: string
}

/** A season, as {@link readModule} takes it. */
export function erc721At({
  season,
  blockNumber,
}: OnSeason & AtBlock): AtBlock & { abi: typeof erc721SeasonAbi; address: Address } {
  return { abi: erc721SeasonAbi, address: season, blockNumber }
}

/** Whether an ERC-1155 function was refused because the season is of another kind. */
export function isWrongKind(error: unknown): boolean {
  return error instanceof ContractError && error.errorName === 'WrongSeasonKind'
}

/** Whether the season at an address is of any ERC-721 kind. */
export function isERC721Season(client: Client, options: OnSeason): Promise<boolean> {
  return readSeason(client, options, 'supportsInterface', [ERC721_INTERFACE_ID])
}

/** Whether the diamond has the `erc721` module, without which all its seasons are ERC-1155. */
export async function hasERC721Module(client: Client, options: OnDiamond & AtBlock): Promise<boolean> {
  return (
    (await readDiamond(client, options, 'facetAddress', [toFunctionSelector('erc721SeasonCount()')])) !== zeroAddress
  )
}

/** A token's owner, or undefined if it was never minted or is burned. */
export function ownerOf(client: Client, options: TokenAt): Promise<Address | undefined> {
  return readModule(client, erc721At(options), 'ownerOf', [BigInt(options.id)]).catch((error: unknown) => {
    if (error instanceof ContractError && error.errorName === 'ERC721NonexistentToken') return undefined
    throw error
  })
}

/** A token's owner, artwork and URI as of one block, or undefined if it was never minted or is burned. */
export async function getERC721Token(client: Client, options: TokenAt): Promise<ERC721Token | undefined> {
  const at = { ...options, blockNumber: await pinBlock(client, options) }
  const owner = await ownerOf(client, at)
  if (!owner) return undefined
  const [originalId, uri] = await Promise.all([
    readModule(client, erc721At(at), 'originalOf', [BigInt(at.id)]),
    readModule(client, erc721At(at), 'tokenURI', [BigInt(at.id)]),
  ])
  return { owner, originalId: exactNumber(originalId), uri }
}

/** The ids of a range, such as a set, that nobody has minted, as of one block. For tokens that are one of a kind. */
export async function getUnmintedIds(client: Client, options: OnSeason & AtBlock & TokenSet): Promise<number[]> {
  const at = erc721At({ season: options.season, blockNumber: await pinBlock(client, options) })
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
