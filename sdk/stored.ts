import { type Address, getAddress, type Hex, isAddress } from 'viem'
import * as z from 'zod/mini'
import { StoaError } from './errors.js'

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

/**
 * Reads a value that this package once wrote, such as a voucher.
 * @param what Names the value in errors: `The voucher`.
 * @param version The newest version of the format that this code knows.
 */
export function parseStored<Value>(what: string, version: number, schema: z.ZodMiniType<Value>, value: unknown): Value {
  const found = (value as { version?: unknown } | null | undefined)?.version
  if (typeof found === 'number' && found > version) {
    throw new StoaError(`${what} has format version ${found}, and this release reads up to version ${version}.`, {
      hint: 'Update stoa-seasons.',
    })
  }
  const result = schema.safeParse(value)
  if (result.success) return result.data
  const problems = result.error.issues.slice(0, 5).map(({ path, code, message }) => {
    const problem = code === 'custom' ? message : 'is missing or of the wrong kind'
    return `${path.length > 0 ? `"${path.join('.')}"` : 'its content'} ${problem}`
  })
  throw new StoaError(`${what} cannot be read: ${problems.join('; ')}.`)
}
