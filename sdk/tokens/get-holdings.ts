import type { Address, Client } from 'viem'
import { pinBlock, readDiamond, readSeason } from '../chain/read.js'
import type { AtBlock, OnDiamond, OnSeason } from '../types.js'

/** A token that an account holds. */
export interface Holding {
  seasonId: number
  season: Address
  id: number
  balance: number
}

/** Options of {@link getHoldings}. */
export interface GetHoldingsOptions extends OnDiamond, AtBlock {
  account: Address
  /** Default: every season. */
  seasonId?: number | undefined
}

/** All that an account holds, in order of season and id, as of one block. Each request stays under 30 million gas. */
export async function getHoldings(client: Client, options: GetHoldingsOptions): Promise<Holding[]> {
  const at = { diamond: options.diamond, blockNumber: await pinBlock(client, options) }
  const wanted = (seasonId: bigint): boolean => options.seasonId === undefined || Number(seasonId) === options.seasonId
  const holdings: Holding[] = []
  let [fromSeason, fromId] = [BigInt(options.seasonId ?? 1), 0n]
  while (fromSeason !== 0n && wanted(fromSeason)) {
    const [page, nextSeason, nextId] = await readDiamond(client, at, 'holdingsOf', [
      options.account,
      fromSeason,
      fromId,
      0n,
    ])
    for (const { seasonId, season, id, balance } of page) {
      if (wanted(seasonId))
        holdings.push({ seasonId: Number(seasonId), season, id: Number(id), balance: Number(balance) })
    }
    fromSeason = nextSeason
    fromId = nextId
  }
  return holdings
}

/** How many of one token an account holds. */
export async function getBalance(
  client: Client,
  options: OnSeason & AtBlock & { account: Address; id: number },
): Promise<number> {
  return Number(await readSeason(client, options, 'balanceOf', [options.account, BigInt(options.id)]))
}

/** Where a token's JSON is, as the season tells wallets. */
export function getTokenURI(client: Client, options: OnSeason & AtBlock & { id: number }): Promise<string> {
  return readSeason(client, options, 'tokenURI', [BigInt(options.id)])
}
