// What the schemas of stored formats are made of.
import { type Address, getAddress, type Hex, isAddress } from 'viem'
import * as z from 'zod/mini'

/** An address in any valid spelling, read as its checksummed form. */
export const addressField = z.pipe(
  z.custom<Address>(
    (value) => typeof value === 'string' && isAddress(value),
    'is not an address, or has a bad checksum',
  ),
  z.transform((value: Address) => getAddress(value)),
)

/** Whole bytes in hex. */
export const hexField = z.custom<Hex>(
  (value) => typeof value === 'string' && /^0x([0-9a-fA-F]{2})*$/.test(value),
  'is not hex',
)

/** A whole number from zero up. */
export const countField = z.custom<number>(
  (value) => Number.isSafeInteger(value) && Number(value) >= 0,
  'is not a whole number',
)
