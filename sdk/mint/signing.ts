// What all of a season's signed messages share.
import type { Address, TypedDataDomain } from 'viem'
import { StoaError } from '../errors.js'

/** Any later second is in the year 5138 or after, so the number was meant as milliseconds. */
const LAST_PLAUSIBLE_DEADLINE = 1e11

/** A season's EIP-712 domain. */
export function seasonDomain({ chainId, season }: { chainId: number; season: Address }): TypedDataDomain {
  return { name: 'Stoa Seasons', version: '1', chainId, verifyingContract: season }
}

/** Throws unless this is a second in Unix time. */
export function checkDeadline(deadline: number): void {
  if (!Number.isInteger(deadline) || deadline > LAST_PLAUSIBLE_DEADLINE) {
    throw new StoaError(`A voucher's deadline is in whole seconds of Unix time, not milliseconds. Given: ${deadline}.`)
  }
}
