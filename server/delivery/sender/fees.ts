import { formatGwei } from 'viem'
import { type Fees, priceCap } from '../../../ops/chain/fees.js'
import type { Hold } from '../causes.js'
import type { Round } from './round.js'

/** What a unit of gas costs now. Without EIP-1559 there is no `tip`, and `floor` is the whole price. */
export interface Market {
  floor: bigint
  tip: bigint | undefined
}

const max = (a: bigint, b: bigint): bigint => (a > b ? a : b)
const min = (a: bigint, b: bigint): bigint => (a < b ? a : b)

/** Nodes take a replacement only if each of its fees is a tenth higher. */
const raised = (fee: bigint): bigint => fee + fee / 8n + 1n

export async function readMarket({ chain: { client }, head }: Round): Promise<Market> {
  if (typeof head.baseFeePerGas !== 'bigint') return { floor: await client.getGasPrice(), tip: undefined }
  const [price, tip] = await Promise.all([client.getGasPrice(), client.estimateMaxPriorityFeePerGas()])
  // The price tells of a rise that no block shows yet.
  return { floor: max(head.baseFeePerGas, price - tip), tip }
}

/** The fees to offer, at most `cap`. With `last`, those that can replace it. Nothing if there are none. */
export function offerFees({ floor, tip }: Market, cap: bigint, last?: Fees): Fees | undefined {
  const least = last ? raised(priceCap(last)) : 0n
  if (max(floor, least) > cap) return undefined
  // Twice the base fee lasts through six full blocks, and only the real one is paid.
  const wanted = max(tip === undefined ? floor : 2n * floor + tip, least)
  // An offer just under the cap could never be replaced by one at the cap.
  const price = raised(wanted) > cap ? cap : wanted
  if (tip === undefined) return { gasPrice: price }
  const leastTip = last ? raised('gasPrice' in last ? last.gasPrice : last.maxPriorityFeePerGas) : 0n
  return { maxFeePerGas: price, maxPriorityFeePerGas: min(max(tip, leastTip), price) }
}

export function feeHold({ floor }: Market, cap: bigint): Hold {
  return {
    cause: 'fees-above-cap',
    note: `Gas costs ${formatGwei(floor)} gwei, and STOA_MAX_FEE is ${formatGwei(cap)}.`,
  }
}
