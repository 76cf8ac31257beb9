import { type Address, type BaseError, ContractFunctionZeroDataError } from 'viem'
import { seasonAbi } from '../../../sdk/generated/abi.js'
import type { Round } from './round.js'

/** One token of one account. */
export interface Entry {
  season: Address
  account: Address
  id: number
}

/** The answers come back as a contract's code, so they must stay under its limit of 24,576 bytes. */
const READS_PER_CALL = 100

export function entryKey({ account, id }: Pick<Entry, 'account' | 'id'>): string {
  return `${account} ${id}`
}

/** A view of each entry, at the confirmed block. Nothing for one whose season is not there yet. */
export async function readConfirmed(
  { chain, confirmed }: Round,
  functionName: 'hasMinted' | 'mintStatus',
  entries: readonly Entry[],
): Promise<unknown[]> {
  const answers: unknown[] = []
  for (let from = 0; from < entries.length; from += READS_PER_CALL) {
    const contracts = entries.slice(from, from + READS_PER_CALL).map(({ season, account, id }) => ({
      abi: seasonAbi,
      address: season,
      functionName,
      args: [account, BigInt(id)],
    }))
    const options = { contracts, blockNumber: confirmed.number, deployless: true, batchSize: 0 }
    for (const { result, error } of await chain.client.multicall(options)) {
      if (error && !(error as BaseError).walk?.((inner) => inner instanceof ContractFunctionZeroDataError)) throw error
      answers.push(result)
    }
  }
  return answers
}
