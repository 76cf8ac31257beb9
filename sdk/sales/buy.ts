import {
  type Address,
  encodeFunctionData,
  type Hex,
  isAddressEqual,
  parseEventLogs,
  type TransactionReceipt,
} from 'viem'
import { defineWrite, type Write } from '../chain/write.js'
import { saleAbi, salesModuleAbi } from '../generated/abi.js'
import type { OnDiamond, OnSeason } from '../types.js'

/** By the time it is mined, a drop in price may call for a refund, and other buyers may have moved the next ids on. */
const spareGas = 100_000n

/** What both ways of buying take. */
export interface BuyOptions extends OnSeason {
  /** The most to pay for all the tokens, in wei. What they do not cost comes back in the same transaction. */
  value: bigint
  /** In a stage with an allowlist: the sender's proof, from `getAllowlistProofs`. */
  proof?: readonly Hex[] | undefined
}

/** What a transaction bought. `price` is the wei for one token, and `paid` for all. */
export interface Purchase {
  seasonId: number
  buyer: Address
  stage: number
  ids: number[]
  price: bigint
  paid: bigint
}

/** Buys one of each id for the sender. */
export const buy: Write<BuyOptions & { ids: readonly number[] }> = defineWrite(
  ({ season, ids, value, proof = [] }) => ({
    to: season,
    data: encodeFunctionData({ abi: saleAbi, functionName: 'buy', args: [ids.map(BigInt), proof] }),
    value,
    spareGas,
  }),
)

/** Buys the lowest offered ids that are left, so that buyers do not race for one. For tokens that are one of a kind. */
export const buyNext: Write<BuyOptions & { count: number }> = defineWrite(({ season, count, value, proof = [] }) => ({
  to: season,
  data: encodeFunctionData({ abi: saleAbi, functionName: 'buyNext', args: [BigInt(count), proof] }),
  value,
  spareGas,
}))

/** The purchase in a receipt of {@link buy} or {@link buyNext}. */
export function purchaseIn({ logs }: TransactionReceipt, { diamond }: OnDiamond): Purchase | undefined {
  // A buyer's hook can emit any event.
  const own = logs.filter(({ address }) => isAddressEqual(address, diamond))
  const [event] = parseEventLogs({ abi: salesModuleAbi, eventName: 'Purchased', logs: own })
  if (!event) return undefined
  const { seasonId, buyer, stage, ids, price } = event.args
  const paid = price * BigInt(ids.length)
  return { seasonId: Number(seasonId), buyer, stage: Number(stage), ids: ids.map(Number), price, paid }
}
