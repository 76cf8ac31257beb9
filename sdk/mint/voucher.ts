import type { Address, Hex, LocalAccount, TypedDataDefinition } from 'viem'
import * as z from 'zod/mini'
import { StoaError } from '../errors.js'
import { parseStored } from '../stored.js'
import { addressField, countField, hexField } from '../stored-fields.js'
import { checkDeadline, seasonDomain } from './signing.js'

/** What a voucher's signer agrees to. */
export interface VoucherTerms {
  chainId: number
  season: Address
  /** Who gets the tokens, whoever sends the voucher. */
  account: Address
  ids: readonly number[]
  /** The last second at which the voucher is good, in Unix time. */
  deadline: number
}

/** A signed voucher. It is plain JSON, and no secret: it can only give its account its tokens. */
export interface Voucher extends VoucherTerms {
  version: 1
  signature: Hex
}

const types = {
  Mint: [
    { name: 'account', type: 'address' },
    { name: 'ids', type: 'uint256[]' },
    { name: 'deadline', type: 'uint256' },
  ],
} as const

/** The EIP-712 message of a voucher, for a signer that is not a viem account: a key service, a wallet or a Safe. */
export function voucherTypedData(terms: VoucherTerms): TypedDataDefinition<typeof types, 'Mint'> {
  const { account, ids, deadline } = terms
  return {
    domain: seasonDomain(terms),
    types,
    primaryType: 'Mint',
    message: { account, ids: ids.map(BigInt), deadline: BigInt(deadline) },
  }
}

/** Signs a voucher. It needs no connection to a chain. */
export async function signVoucher(signer: Pick<LocalAccount, 'signTypedData'>, terms: VoucherTerms): Promise<Voucher> {
  const { chainId, season, account, ids, deadline } = terms
  if (ids.length === 0 || new Set(ids).size < ids.length) {
    throw new StoaError(`A voucher needs at least one id, and each only once. Given: [${ids.join(', ')}].`)
  }
  checkDeadline(deadline)
  const signature = await signer.signTypedData(voucherTypedData(terms))
  return { version: 1, chainId, season, account, ids, deadline, signature }
}

const voucherSchema = z.object({
  version: z.literal(1),
  chainId: countField,
  season: addressField,
  account: addressField,
  ids: z.array(countField),
  deadline: countField,
  signature: hexField,
})

/** Checks the shape of a voucher that came as JSON. Whether it is good is for the chain to say. */
export function parseVoucher(value: unknown): Voucher {
  return parseStored('The voucher', 1, voucherSchema, value)
}

/** A voucher as text that is safe in a URL. */
export function encodeVoucher(voucher: Voucher): string {
  return btoa(JSON.stringify(voucher)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
}

/** The reverse of {@link encodeVoucher}. */
export function decodeVoucher(text: string): Voucher {
  let value: unknown
  try {
    value = JSON.parse(atob(text.replaceAll('-', '+').replaceAll('_', '/')))
  } catch (cause) {
    throw new StoaError('The voucher is damaged or cut short.', { hint: 'Copy the whole link again.', cause })
  }
  return parseVoucher(value)
}

/** A link that opens the collector's page, served at `appUrl`, ready to mint the voucher. */
export function voucherLink(appUrl: string, voucher: Voucher): string {
  return new URL(`#/mint?voucher=${encodeVoucher(voucher)}`, appUrl).href
}
