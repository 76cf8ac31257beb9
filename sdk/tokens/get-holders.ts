import { type Address, type Client, getAbiItem, zeroAddress } from 'viem'
import { scanLogs } from '../chain/logs.js'
import { seasonAbi } from '../generated/abi.js'
import type { AtBlock, FromBlock, OnSeason } from '../types.js'

/** An account's balance of one token. */
export interface HolderBalance {
  account: Address
  id: number
  balance: number
}

/** Options of {@link getHolders}. */
export interface GetHoldersOptions extends OnSeason, AtBlock, FromBlock {
  /** Called with blocks read and blocks in all. */
  onProgress?: ((done: number, total: number) => void) | undefined
}

/** Every balance above zero in a season, in order of id and account, added up from its transfer events. */
export async function getHolders(client: Client, options: GetHoldersOptions): Promise<HolderBalance[]> {
  const events = [
    getAbiItem({ abi: seasonAbi, name: 'TransferSingle' }),
    getAbiItem({ abi: seasonAbi, name: 'TransferBatch' }),
  ]
  const balances = new Map<string, HolderBalance>()
  const add = (account: Address, id: bigint, change: bigint): void => {
    const entry = balances.get(`${account}${id}`) ?? { account, id: Number(id), balance: 0 }
    entry.balance += Number(change)
    balances.set(`${account}${id}`, entry)
  }

  for (const log of await scanLogs(client, { ...options, address: options.season, events })) {
    const { ids, values } =
      log.eventName === 'TransferBatch' ? log.args : { ids: [log.args.id], values: [log.args.value] }
    for (const [index, id] of ids.entries()) {
      add(log.args.from, id, -(values[index] ?? 0n))
      add(log.args.to, id, values[index] ?? 0n)
    }
  }
  return [...balances.values()]
    .filter(({ account, balance }) => account !== zeroAddress && balance > 0)
    .sort((a, b) => a.id - b.id || (a.account.toLowerCase() < b.account.toLowerCase() ? -1 : 1))
}
