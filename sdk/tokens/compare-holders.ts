// Balances that were added up from logs, beside what the season says. Each function gives a clause on how they differ.
import type { Address, Client } from 'viem'
import { unlessRefused } from '../chain/logs/checks.js'
import { readSeason } from '../chain/read.js'
import { formatCount } from '../format.js'
import { inParallel } from '../in-parallel.js'
import { erc721At, ownerOf } from '../modules/erc721.js'
import { readModule } from '../modules/read.js'
import type { AtBlock, OnSeason } from '../types.js'
import { type TokenIds, tokenIdOf } from './token-id.js'

/** An account's balance of one token. */
export interface HolderBalance extends TokenIds {
  account: Address
  balance: number
}

const BALANCES_PER_READ = 1000
const MOST_BALANCES = 5000
/** Each is a request of its own. */
const MOST_OWNERS = 100

function clause(entry: HolderBalance, held: number): string {
  return `by them ${entry.account} holds ${entry.balance} of token ${tokenIdOf(entry)}, and the season says ${held}`
}

/** For ERC-1155. Of very many balances, an even sample is compared. */
export async function balanceDifference(
  client: Client,
  at: OnSeason & AtBlock,
  all: HolderBalance[],
): Promise<string | undefined> {
  const step = Math.ceil(all.length / MOST_BALANCES)
  const sample = all.filter(({ balance }, index) => index % step === 0 || balance < 0)
  for (let start = 0; start < sample.length; start += BALANCES_PER_READ) {
    const part = sample.slice(start, start + BALANCES_PER_READ)
    const args = [part.map(({ account }) => account), part.map(({ id }) => BigInt(id))] as const
    const read = await unlessRefused(readSeason(client, at, 'balanceOfBatch', args))
    for (const [index, entry] of part.entries()) {
      const held = Number(read?.[index] ?? entry.balance)
      if (held !== entry.balance) return clause(entry, held)
    }
  }
  return undefined
}

/** For ERC-721: an even sample of the owners, and the supply if the logs go back to the season's creation. */
export async function ownerDifference(
  client: Client,
  at: OnSeason & AtBlock,
  all: HolderBalance[],
  sinceCreation: boolean,
): Promise<string | undefined> {
  const held = all.filter(({ balance }) => balance !== 0)
  const step = Math.ceil(held.length / MOST_OWNERS)
  const impossible = held.find(({ balance }) => balance !== 1)
  const sample = impossible ? [impossible] : held.filter((_, index) => index % step === 0)
  let difference: string | undefined
  await inParallel(sample.length, 8, async (index) => {
    const entry = sample[index] as HolderBalance
    const balance = Number((await ownerOf(client, { ...at, id: tokenIdOf(entry) })) === entry.account)
    if (balance !== entry.balance) difference ??= clause(entry, balance)
  })
  if (difference || !sinceCreation) return difference
  const supply = Number(await readModule(client, erc721At(at), 'totalSupply', []))
  return supply === held.length
    ? undefined
    : `they show ${formatCount(held.length, 'token')}, and the season has ${supply}`
}
