import { type Address, isAddressEqual, parseEventLogs, type TransactionReceipt } from 'viem'
import { defineWrite, type Write } from '../chain/write.js'
import { salesModuleAbi } from '../generated/abi.js'
import { moduleCall } from '../modules/abi.js'
import type { OnDiamond, OnSeasonId } from '../types.js'
import { encodeTerms } from './terms.js'
import type { Payee, SaleTerms } from './types.js'

/** What became of one payee's money. If it was not `accepted`, it is still owed. */
export interface Payout {
  account: Address
  amount: bigint
  accepted: boolean
}

/** Says who gets what a season raises from now on. For the owner. */
export const setPayees: Write<OnSeasonId & { payees: readonly Payee[] }> = defineWrite(
  ({ diamond, seasonId, payees }) => moduleCall(diamond, 'setPayees', [BigInt(seasonId), payees]),
)

/** Sets or replaces a season's sale. For an operator or the owner, and with `payees` for the owner alone. */
export const setSale: Write<OnSeasonId & { terms: SaleTerms; payees?: readonly Payee[] | undefined }> = defineWrite(
  ({ diamond, seasonId, terms, payees }) =>
    payees
      ? moduleCall(diamond, 'setSaleAndPayees', [BigInt(seasonId), encodeTerms(terms), payees])
      : moduleCall(diamond, 'setSale', [BigInt(seasonId), encodeTerms(terms)]),
)

/** Removes a sale's stages. Its counts and its proceeds stay. For an operator or the owner. */
export const endSale: Write<OnSeasonId> = defineWrite(({ diamond, seasonId }) =>
  moduleCall(diamond, 'endSale', [BigInt(seasonId)]),
)

/** Sends every payee what it is owed, or one `payee` with all the gas that it needs. Anyone may send it. */
export const payOut: Write<OnSeasonId & { payee?: Address | undefined }> = defineWrite(
  ({ diamond, seasonId, payee }) =>
    payee
      ? moduleCall(diamond, 'payOutTo', [BigInt(seasonId), payee])
      : moduleCall(diamond, 'payOut', [BigInt(seasonId)]),
)

/** The payouts in a receipt of {@link payOut}. */
export function payoutsIn({ logs }: TransactionReceipt, { diamond }: OnDiamond): Payout[] {
  // A payee can emit any event.
  const own = logs.filter(({ address }) => isAddressEqual(address, diamond))
  return parseEventLogs({ abi: salesModuleAbi, eventName: ['PaidOut', 'PayoutFailed'], logs: own }).map(
    ({ eventName, args }) => ({ account: args.payee, amount: args.amount, accepted: eventName === 'PaidOut' }),
  )
}
