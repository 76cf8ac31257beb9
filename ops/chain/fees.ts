import type { Connection } from './connect.js'

/** What a transaction offers for each unit of gas, on a chain with EIP-1559 or without. */
export type Fees = { maxFeePerGas: bigint; maxPriorityFeePerGas: bigint } | { gasPrice: bigint }

/** A waiting transaction is never repriced past this many times its first offer. */
const MAX_RISE = 4n

/** The most that a unit of gas can cost. */
export function priceCap(fees: Fees): bigint {
  return 'gasPrice' in fees ? fees.gasPrice : fees.maxFeePerGas
}

/** What gets a transaction mined now. */
export async function currentFees({ client }: Connection): Promise<Fees> {
  const { baseFeePerGas } = await client.getBlock()
  return typeof baseFeePerGas === 'bigint' ? client.estimateFeesPerGas() : { gasPrice: await client.getGasPrice() }
}

/** A better offer for a transaction that the market has passed, or nothing if there is no need or no room for one. */
export function raiseFees(first: Fees, last: Fees, market: Fees): Fees | undefined {
  if (priceCap(market) <= priceCap(last)) return undefined
  // Nodes take a replacement only if each of its fees is a tenth higher.
  const raise = (old: bigint, wanted: bigint): bigint => (wanted > old + old / 8n ? wanted : old + old / 8n + 1n)
  const cap = raise(priceCap(last), priceCap(market))
  if (cap > priceCap(first) * MAX_RISE) return undefined
  if ('gasPrice' in last || 'gasPrice' in market) return { gasPrice: cap }
  return { maxFeePerGas: cap, maxPriorityFeePerGas: raise(last.maxPriorityFeePerGas, market.maxPriorityFeePerGas) }
}
