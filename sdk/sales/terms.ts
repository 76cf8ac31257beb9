// A sale's terms as the contracts take and give them, where zero means no limit.
import { type ContractFunctionArgs, zeroHash } from 'viem'
import { StoaError } from '../errors.js'
import { formatNumber } from '../format.js'
import type { salesModuleAbi } from '../generated/abi.js'
import type { SaleStage, SaleTerms } from './types.js'

/** What the contracts allow of a sale. */
export const SALE_LIMITS = {
  ranges: 32,
  stages: 16,
  payees: 16,
  steps: 2 ** 16 - 1,
  perAccount: 2 ** 16 - 1,
  maxSold: 2 ** 32 - 1,
  price: 2n ** 80n - 1n,
} as const

type EncodedTerms = ContractFunctionArgs<typeof salesModuleAbi, 'nonpayable', 'setSale'>[1]

/** A zero must not reach the contract, which would take it for no limit at all. */
function encodeLimit(name: 'maxSold' | 'perAccount', limit: number | undefined): number {
  if (limit === undefined || (limit >= 1 && limit <= SALE_LIMITS[name])) return limit ?? 0
  throw new StoaError(`"${name}" is 1 to ${formatNumber(SALE_LIMITS[name])}, or left out. Given: ${limit}.`)
}

function encodeStage(stage: SaleStage, index: number): EncodedTerms['stages'][number] {
  const { opens, closes, price, endPrice = price, steps = 1, allowlistRoot = zeroHash } = stage
  if (endPrice !== price && steps < 2) throw new StoaError(`Stage ${index + 1} has an "endPrice", so it needs "steps".`)
  return {
    opens,
    closes,
    price,
    endPrice,
    steps,
    perAccount: encodeLimit('perAccount', stage.perAccount),
    allowlistRoot,
  }
}

/** The argument of `setSale`. */
export function encodeTerms({ ids, maxSold, stages }: SaleTerms): EncodedTerms {
  return { ids, maxSold: encodeLimit('maxSold', maxSold), stages: stages.map(encodeStage) }
}

/** The terms in `getSale`'s answer, in a call of `setSale`, or in a `SaleSet` event. */
export function decodeTerms({ ids, maxSold, stages }: EncodedTerms): SaleTerms {
  return {
    ids,
    ...(maxSold > 0 && { maxSold }),
    stages: stages.map(({ opens, closes, price, endPrice, steps, perAccount, allowlistRoot }) => ({
      opens,
      closes,
      price,
      ...((steps !== 1 || endPrice !== price) && { endPrice, steps }),
      ...(perAccount > 0 && { perAccount }),
      ...(allowlistRoot !== zeroHash && { allowlistRoot }),
    })),
  }
}
