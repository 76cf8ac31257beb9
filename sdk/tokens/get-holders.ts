import { type Address, type Client, getAbiItem, isAddressEqual, zeroAddress } from 'viem'
import { mayBeCreatedIn, unlessRefused } from '../chain/logs/checks.js'
import { type Logs, scanLogs } from '../chain/logs.js'
import { readSeason } from '../chain/read.js'
import { diamondAbi, seasonAbi } from '../generated/abi.js'
import type { AtBlock, FromBlock, OnSeason } from '../types.js'

/** An account's balance of one token. */
export interface HolderBalance {
  account: Address
  id: number
  balance: number
}

/** Options of {@link getHolders}. */
export interface GetHoldersOptions extends OnSeason, AtBlock, FromBlock {
  /** Called with blocks read and blocks to read in all. */
  onProgress?: ((done: number, total: number) => void) | undefined
}

const events = [
  getAbiItem({ abi: seasonAbi, name: 'TransferSingle' }),
  getAbiItem({ abi: seasonAbi, name: 'TransferBatch' }),
  getAbiItem({ abi: diamondAbi, name: 'SeasonCreated' }),
] as const
const BALANCES_PER_READ = 1000
const MOST_COMPARED = 5000

/** Every balance that the logs touch, with those that are zero again. */
function addUp(logs: Logs<typeof events>, season: Address): HolderBalance[] {
  const balances = new Map<string, HolderBalance>()
  const add = (account: Address, id: bigint, change: bigint): void => {
    const entry = balances.get(`${account}${id}`) ?? { account, id: Number(id), balance: 0 }
    entry.balance += Number(change)
    if (account !== zeroAddress) balances.set(`${account}${id}`, entry)
  }
  for (const log of logs) {
    if (log.eventName === 'SeasonCreated' || log.address.toLowerCase() !== season.toLowerCase()) continue
    const { ids, values } =
      log.eventName === 'TransferBatch' ? log.args : { ids: [log.args.id], values: [log.args.value] }
    for (const [index, id] of ids.entries()) {
      add(log.args.from, id, -(values[index] ?? 0n))
      add(log.args.to, id, values[index] ?? 0n)
    }
  }
  return [...balances.values()]
}

/** The first balance that the season gives otherwise. Of very many, an even sample is compared. */
async function difference(client: Client, at: OnSeason & AtBlock, all: HolderBalance[]): Promise<string | undefined> {
  const step = Math.ceil(all.length / MOST_COMPARED)
  const sample = all.filter(({ balance }, index) => index % step === 0 || balance < 0)
  for (let start = 0; start < sample.length; start += BALANCES_PER_READ) {
    const part = sample.slice(start, start + BALANCES_PER_READ)
    const args = [part.map(({ account }) => account), part.map(({ id }) => BigInt(id))] as const
    const read = await unlessRefused(readSeason(client, at, 'balanceOfBatch', args))
    for (const [index, { account, id, balance }] of part.entries()) {
      const held = Number(read?.[index] ?? balance)
      if (held !== balance) return `by them ${account} holds ${balance} of token ${id}, and the season says ${held}`
    }
  }
  return undefined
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
    const created = logs.some((log) => log.eventName === 'SeasonCreated' && isAddressEqual(log.args.season, season))
    if (!created && (await mayBeCreatedIn(client, season, [fromBlock, last]))) {
      return `they lack the creation of the season ${season}`
    }
    return compare ? difference(client, { season, blockNumber: last }, addUp(logs, season)) : undefined
  }
  const logs = await scanLogs(client, { address: [season, diamond], events, fromBlock, blockNumber, onProgress, check })
  return addUp(logs, season)
    .filter(({ balance }) => balance > 0)
    .sort((a, b) => a.id - b.id || (a.account.toLowerCase() < b.account.toLowerCase() ? -1 : 1))
}

/** Every balance above zero in a season, in order of id and account: added up from its logs, and checked by reads. */
export function getHolders(client: Client, options: GetHoldersOptions): Promise<HolderBalance[]> {
  return readHolders(client, options, true)
}
