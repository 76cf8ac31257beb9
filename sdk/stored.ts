// Reading what this package once wrote, and telling when a later release wrote it.
import type * as z from 'zod/mini'
import { StoaError, UPDATE_HINT } from './errors.js'

/** Whether a JSON value is an object with fields. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** The version that some JSON gives itself, if that is past the `known` one. */
function newerVersion(json: unknown, known: number): number | undefined {
  return isRecord(json) && typeof json.version === 'number' && json.version > known ? json.version : undefined
}

/** For a file whose problems are listed together: the one to list if a later release wrote it, or nothing. */
export function newerVersionFault(json: unknown, known: number): string | undefined {
  const found = newerVersion(json, known)
  if (found === undefined) return undefined
  return `is of version ${found}, and this release reads version ${known}. ${UPDATE_HINT}`
}

/**
 * Reads a value that this package once wrote, such as a voucher.
 * @param what Names the value in errors: `The voucher`.
 * @param version The newest version of the format that this code knows.
 */
export function parseStored<Value>(what: string, version: number, schema: z.ZodMiniType<Value>, value: unknown): Value {
  const found = newerVersion(value, version)
  if (found !== undefined) {
    throw new StoaError(`${what} has format version ${found}, and this release reads up to version ${version}.`, {
      hint: UPDATE_HINT,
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
