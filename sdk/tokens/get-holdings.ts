import { type Address, type Client, type ContractFunctionReturnType, isAddressEqual } from 'viem'
import { enumName, seasonKinds } from '../chain/enums.js'
import { pinBlock, readDiamond, readSeason } from '../chain/read.js'
import type { diamondAbi } from '../generated/abi.js'
import { mapInParallel } from '../in-parallel.js'
import { erc721At, hasERC721Module, isWrongKind, ownerOf } from '../modules/erc721.js'
import { readModule } from '../modules/read.js'
import type { AtBlock, OnDiamond, OnSeason, SeasonKind, TokenId } from '../types.js'
import { byTokenId, type TokenIds, tokenFields } from './token-id.js'

/** A token that an account holds. */
export interface Holding extends TokenIds {
  seasonId: number
  season: Address
  balance: number
}

/** Options of {@link getHoldings}. */
export interface GetHoldingsOptions extends OnDiamond, AtBlock {
  account: Address
  /** Default: every season. */
  seasonId?: number | undefined
}

type Held = ContractFunctionReturnType<typeof diamondAbi, 'view', 'holdingsOf'>[0][number]

const READS_AT_ONCE = 8

async function readPages(client: Client, options: GetHoldingsOptions): Promise<Held[]> {
  const wanted = (seasonId: bigint): boolean => options.seasonId === undefined || Number(seasonId) === options.seasonId
  const held: Held[] = []
  let [fromSeason, fromId] = [BigInt(options.seasonId ?? 1), 0n]
  while (fromSeason !== 0n && wanted(fromSeason)) {
    const args = [options.account, fromSeason, fromId, 0n] as const
    const [page, nextSeason, nextId] = await readDiamond(client, options, 'holdingsOf', args)
    held.push(...page.filter(({ seasonId }) => wanted(seasonId)))
    fromSeason = nextSeason
    fromId = nextId
  }
  return held
}

/** The kinds of the seasons of some holdings. */
async function readKinds(client: Client, at: OnDiamond & AtBlock, held: Held[]): Promise<Map<bigint, SeasonKind>> {
  const ids = [...new Set(held.map(({ seasonId }) => seasonId))]
  const kinds = await mapInParallel(ids, READS_AT_ONCE, async (id) => {
    const { kind } = await readDiamond(client, at, 'getSeason', [id])
    return [id, enumName(seasonKinds, kind, 'season kind')] as const
  })
  return new Map(kinds)
}

/** All that an account holds, in order of season and id, as of one block. Each request stays under 30 million gas. */
export async function getHoldings(client: Client, options: GetHoldingsOptions): Promise<Holding[]> {
  const at = { ...options, blockNumber: await pinBlock(client, options) }
  const [held, hasKinds] = await Promise.all([readPages(client, at), hasERC721Module(client, at)])
  const kinds = await readKinds(client, at, hasKinds ? held : [])
  const holdings = await mapInParallel(held, READS_AT_ONCE, async ({ seasonId, season, id, balance }) => {
    const kind = kinds.get(seasonId) ?? 'ERC1155'
    const original =
      kind === 'ERC721Editions' ? await readModule(client, erc721At({ ...at, season }), 'originalOf', [id]) : undefined
    return { seasonId: Number(seasonId), season, ...tokenFields(kind, id, original), balance: Number(balance) }
  })
  return holdings.sort((a, b) => a.seasonId - b.seasonId || byTokenId(a, b))
}

/** How many of one token an account holds. Of an ERC-721 token that is 0 or 1. */
export async function getBalance(
  client: Client,
  options: OnSeason & AtBlock & { account: Address; id: TokenId },
): Promise<number> {
  try {
    return Number(await readSeason(client, options, 'balanceOf', [options.account, BigInt(options.id)]))
  } catch (error) {
    if (!isWrongKind(error)) throw error
    const owner = await ownerOf(client, options)
    return owner && isAddressEqual(owner, options.account) ? 1 : 0
  }
}

/** Where a token's JSON is, as the season tells wallets. An ERC-721 token must exist. */
export function getTokenURI(client: Client, options: OnSeason & AtBlock & { id: TokenId }): Promise<string> {
  return readSeason(client, options, 'tokenURI', [BigInt(options.id)])
}

/** Where an artwork's JSON is, whether or not it has been minted. A mirror has no artworks. */
export function getArtworkURI(client: Client, options: OnSeason & AtBlock & { id: number }): Promise<string> {
  return readSeason(client, options, 'uri', [BigInt(options.id)])
}
