import { parseEther } from 'viem'
import { StoaError } from '../../sdk/errors.js'
import { quote } from '../../sdk/format.js'
import { formatWei } from '../../sdk/sales/sale-words.js'
import { SALE_LIMITS } from '../../sdk/sales/terms.js'

/** Digits with at most one point, and perhaps the unit. A comma could mark decimals or thousands. */
export const PRICE = /^(\d+|\d*\.\d+) ?(?:ether|ETH|eth)?$/
/** Ends the sentence about a price that is not one. */
export const PRICE_FORM = 'must be an amount of ether such as "0.25", with a point and no comma'

/** The wei of a token's price, or what is wrong with it. Nothing is rounded. */
export function readPrice(given: string | number): bigint | string {
  const digits = PRICE.exec(String(given))?.[1]
  if (typeof given === 'number' && (!digits || digits.replace(/^[0.]+|\./g, '').length > 15)) {
    return 'must be in quotes, in plain digits: as a number it may have been rounded.'
  }
  if (!digits) return `${PRICE_FORM}, not ${quote(given)}.`
  if (/\.\d{18}0*[1-9]/.test(digits)) return `${quote(given)} has more than 18 decimals, which is less than a wei.`
  const wei = parseEther(digits)
  if (wei <= SALE_LIMITS.price) return wei
  return `is in ether, and at most ${formatWei(SALE_LIMITS.price)}. Given: ${quote(given)}.`
}

/** The wei of a flag's price. */
export function parsePrice(text: string, flag: string): bigint {
  const price = readPrice(text.trim())
  if (typeof price === 'string') throw new StoaError(`${flag} ${price}`)
  return price
}
