import { type Address, formatEther } from 'viem'

const PRICE_DIGITS = 6

/** Unix seconds in the reader's own time zone, which is named. */
export function formatMoment(seconds: number): string {
  return new Date(seconds * 1000).toLocaleString(undefined, {
    year: 'numeric',
    month: 'short',
    day: 'numeric',
    hour: 'numeric',
    minute: '2-digit',
    timeZoneName: 'short',
  })
}

export function shortAddress(address: Address): string {
  return `${address.slice(0, 6)}…${address.slice(-4)}`
}

/** The day of an ISO time, by default in the reader's own time zone. */
export function formatDay(time: string, timeZone?: string): string {
  return new Date(time).toLocaleDateString(undefined, { dateStyle: 'medium', timeZone })
}

/** Wei in the chain's currency, rounded: `0.000071 ETH`. */
export function formatAmount(wei: bigint, currency = 'ETH', digits = 4): string {
  return `${Number(formatEther(wei)).toLocaleString('en', { maximumSignificantDigits: digits })} ${currency}`
}

/** Wei in the chain's currency, to the last digit. */
export function formatExactly(wei: bigint, currency = 'ETH'): string {
  return `${formatEther(wei)} ${currency}`
}

/** A price, which says so if it is too long to give exactly: `0.25 ETH`, `≈ 0.833333 ETH`. */
export function formatPrice(wei: bigint, currency?: string): string {
  const isShort = `${wei}`.replace(/0+$/, '').length <= PRICE_DIGITS
  return isShort ? formatExactly(wei, currency) : `≈ ${formatAmount(wei, currency, PRICE_DIGITS)}`
}
