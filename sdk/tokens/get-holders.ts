import { type Address, type Client, getAbiItem, isAddressEqual, zeroAddress } from 'viem'
import { mayBeCreatedIn } from '../chain/logs/checks.js'
import { type Logs, scanLogs } from '../chain/logs.js'
import { readSeason } from '../chain/read.js'
import { diamondAbi, erc721SeasonAbi, seasonAbi } from '../generated/abi.js'
import type { AtBlock, FromBlock, OnSeason } from '../types.js'
import { balanceDifference, type HolderBalance, ownerDifference } from './compare-holders.js'
import { byTokenId, type TokenIds, tokenFields } from './token-id.js'

export type { HolderBalance }

/** Options of {@link getHolders}. */
export interface GetHoldersOptions extends OnSeason, AtBlock, FromBlock {
  /** Called with blocks read and blocks to read in all. */
  onProgress?: ((done: number, total: number) => void) | undefined
}

const events = [
  getAbiItem({ abi: seasonAbi, name: 'TransferSingle' }),
  getAbiItem({ abi: seasonAbi, name: 'TransferBatch' }),
  getAbiItem({ abi: erc721SeasonAbi, name: 'Transfer' }),
  getAbiItem({ abi: erc721SeasonAbi, name: 'EditionMinted' }),
  getAbiItem({ abi: diamondAbi, name: 'SeasonCreated' }),
] as const

/** Every balance that the logs touch, with those that are zero again. */
function addUp(logs: Logs<typeof events>, season: Address): HolderBalance[] {
  const balances = new Map<string, HolderBalance>()
  const originals = new Map<bigint, bigint>()
  function move({ from, to }: { from: Address; to: Address }, token: TokenIds, amount = 0n): void {
    for (const [account, change] of [
      [from, -amount],
      [to, amount],
    ] as const) {
      const key = `${account}${token.tokenId ?? token.id}`
      const entry = balances.get(key) ?? { account, ...token, balance: 0 }
      entry.balance += Number(change)
      if (account !== zeroAddress) balances.set(key, entry)
    }
  }
  for (const { address, eventName, args } of logs) {
    if (address.toLowerCase() !== season.toLowerCase()) continue
    if (eventName === 'TransferSingle') move(args, { id: Number(args.id) }, args.value)
    if (eventName === 'TransferBatch') {
      for (const [index, id] of args.ids.entries()) move(args, { id: Number(id) }, args.values[index])
    }
    if (eventName === 'EditionMinted') originals.set(args.tokenId, args.originalId)
    if (eventName === 'Transfer') {
      const original = originals.get(args.tokenId)
      move(args, tokenFields(original === undefined ? 'ERC721' : 'ERC721Editions', args.tokenId, original), 1n)
    }
  }
  return [...balances.values()]
}

/** {@link getHolders}. Without `compare`, the season's balances are not asked for: a cut may be mending them. */
export async function readHolders(
  client: Client,
  options: GetHoldersOptions,
  compare: boolean,
): Promise<HolderBalance[]> {
  const { season, fromBlock = 0n, blockNumber, onProgress } = options
  const diamond = await readSeason(client, { season }, 'diamond', [])
  async function check(logs: Logs<typeof events>, last: bigint): Promise<string | undefined> {
    const [created] = logs.flatMap(({ eventName, args }) =>
      eventName === 'SeasonCreated' && isAddressEqual(args.season, season) ? [args] : [],
    )
    if (!created && (await mayBeCreatedIn(client, season, [fromBlock, last]))) {
      return `they lack the creation of the season ${season}`
    }
    if (!compare) return undefined
    const [at, all] = [{ season, blockNumber: last }, addUp(logs, season)]
    const isERC721 = created ? created.kind !== 0 : all[0]?.tokenId !== undefined
    return isERC721 ? ownerDifference(client, at, all, created !== undefined) : balanceDifference(client, at, all)
  }
  const logs = await scanLogs(client, { address: [season, diamond], events, fromBlock, blockNumber, onProgress, check })
  return addUp(logs, season)
    .filter(({ balance }) => balance > 0)
    .sort((a, b) => byTokenId(a, b) || (a.account.toLowerCase() < b.account.toLowerCase() ? -1 : 1))
}

/** Every balance above zero in a season, in order of id and account: added up from its logs, and checked by reads. */
export function getHolders(client: Client, options: GetHoldersOptions): Promise<HolderBalance[]> {
  return readHolders(client, options, true)
}
