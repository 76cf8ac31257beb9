// A sale in words, so that a command's plan, its report and a proposal's description agree.
import { formatEther } from 'viem'
import { formatNumber, formatTime } from '../format.js'
import type { TokenSet } from '../types.js'
import type { Payee, SaleStage, SaleTerms } from './types.js'

/** `0.25 ether`, to the wei. */
export function formatWei(wei: bigint): string {
  return `${formatEther(wei)} ether`
}

/** `3, 7 to 9` */
export function formatRanges(ranges: readonly TokenSet[]): string {
  return ranges.map(({ from, to }) => (from === to ? `${from}` : `${from} to ${to}`)).join(', ')
}

/** Who may buy in a stage, and how many. */
export function formatBuyers({ allowlistRoot, perAccount }: SaleStage): string {
  const limit = perAccount === undefined ? 'with no limit for an account' : `at most ${formatNumber(perAccount)} each`
  return `${allowlistRoot ? `the allowlist ${allowlistRoot}` : 'anyone'}, ${limit}`
}

/** `0.4 ether`, or `1 ether falling to 0.5 ether in 6 steps`. */
export function formatPrices({ price, endPrice = price, steps }: SaleStage): string {
  return steps === undefined
    ? formatWei(price)
    : `${formatWei(price)} falling to ${formatWei(endPrice)} in ${steps} steps`
}

/** A line for the ids, the cap and each stage. */
export function termsLines({ ids, maxSold, stages }: SaleTerms): string[] {
  return [
    `Tokens: ${formatRanges(ids)}`,
    `Cap: ${maxSold === undefined ? 'none' : formatNumber(maxSold)}`,
    ...stages.map((stage, index) => {
      const times = `from ${formatTime(stage.opens)} until ${formatTime(stage.closes)}`
      return `Stage ${index + 1}: ${times}, ${formatPrices(stage)}, for ${formatBuyers(stage)}`
    }),
  ]
}

/** `97.5% to 0x…` for each. */
export function payeeLines(payees: readonly Payee[]): string[] {
  return payees.map(({ account, bps }) => `${bps / 100}% to ${account}`)
}
