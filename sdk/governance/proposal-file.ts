// The file that Safe's Transaction Builder loads.
import { type Address, type Hex, keccak256, maxUint256, stringToHex } from 'viem'
import * as z from 'zod/mini'
import type { Call } from '../chain/write.js'
import { StoaError, UPDATE_HINT } from '../errors.js'
import { parseStored } from '../stored.js'
import { addressField, hexField } from '../stored-fields.js'

/** A Transaction Builder file, ready for `JSON.stringify`. */
export interface ProposalFile {
  version: '1.0'
  chainId: string
  createdAt: number
  meta: { name: string; description: string; createdFromSafeAddress: Address; checksum: Hex }
  transactions: { to: Address; value: string; data: Hex }[]
}

/** One call of a file that anyone may have made. */
export interface ProposedCall extends Call {
  value: bigint
  /** 1 is a delegatecall. The format has no such field, so anything but 0 is a sign of tampering. */
  operation: number
  /** Whether the file also names a function, which a page may show in place of `data`. */
  namesMethod: boolean
}

/** What a Transaction Builder file holds. Only `calls` is signed: the rest is its author's word. */
export interface ParsedProposalFile {
  chainId: number
  name: string | undefined
  description: string | undefined
  safe: Address | undefined
  /** The Safe's nonce that it was written for, if this package wrote it. */
  nonce: number | undefined
  checksum: 'valid' | 'wrong' | 'missing'
  calls: ProposedCall[]
}

function serialise(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(serialise).join(',')}]`
  if (typeof value !== 'object' || value === null) return JSON.stringify(value ?? null)
  const keys = Object.keys(value).sort()
  return `{${JSON.stringify(keys)}${keys.map((key) => `${serialise((value as Record<string, unknown>)[key])},`).join('')}}`
}

/** The Transaction Builder's checksum. It shows an accident; anyone who edits a file can compute it again. */
export function proposalChecksum(file: { meta?: object | null | undefined }): Hex {
  const { checksum: _, ...meta } = (file.meta ?? {}) as { checksum?: unknown }
  return keccak256(stringToHex(serialise({ ...file, meta: { ...meta, name: null } })))
}

/** A file of one call, which the Safe makes directly: so its hashes can be known beforehand. */
export function createProposalFile(
  options: Call & { chainId: number; safe: Address; nonce: number; name: string },
): ProposalFile {
  const { chainId, safe, nonce, name, to, data } = options
  const meta = { name, description: `Written by stoa-seasons for Safe nonce ${nonce}.`, createdFromSafeAddress: safe }
  const file = {
    version: '1.0' as const,
    chainId: String(chainId),
    createdAt: Date.now(),
    meta,
    transactions: [{ to, value: '0', data }],
  }
  return { ...file, meta: { ...meta, checksum: proposalChecksum(file) } }
}

function wholeNumber(max: bigint): z.ZodMiniType<string | number> {
  const isWhole = (value: unknown): boolean =>
    (typeof value === 'string' || Number.isSafeInteger(value)) && /^\d+$/.test(String(value))
  return z.custom<string | number>((value) => isWhole(value) && BigInt(value as string) <= max, 'is not a whole number')
}

/** Safe's web app writes a field that it lacks as null or as empty text. */
function optional<Value>(field: z.ZodMiniType<Value>): z.ZodMiniType<Value | undefined> {
  return z.optional(
    z.pipe(
      z.transform((value): unknown => (value === null || value === '' ? undefined : value)),
      z.optional(field),
    ),
  )
}

const schema = z.object({
  version: z.nullish(z.string()),
  chainId: wholeNumber(BigInt(Number.MAX_SAFE_INTEGER)),
  meta: z.nullish(
    z.object({
      name: z.nullish(z.string()),
      description: z.nullish(z.string()),
      createdFromSafeAddress: optional(addressField),
      checksum: z.nullish(z.string()),
    }),
  ),
  transactions: z.array(
    z.object({
      to: addressField,
      value: z.nullish(wholeNumber(maxUint256)),
      data: optional(hexField),
      operation: z.nullish(wholeNumber(255n)),
      contractMethod: z.optional(z.unknown()),
    }),
  ),
})

function toCall(transaction: z.infer<typeof schema>['transactions'][number], index: number): ProposedCall {
  const { to, value, data, operation, contractMethod } = transaction
  if (!data && contractMethod) {
    throw new StoaError(
      `Call ${index + 1} of the proposal names a function but has no "data", so its bytes are not fixed.`,
      {
        hint: 'Ask for a file in which each call has "data".',
      },
    )
  }
  const bytes = (data || '0x').toLowerCase() as Hex
  return {
    to,
    data: bytes,
    value: BigInt(value ?? 0),
    operation: Number(operation ?? 0),
    namesMethod: Boolean(contractMethod),
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ''))
  } catch (cause) {
    throw new StoaError('The proposal is not valid JSON.', { cause })
  }
}

/** Reads a Transaction Builder file, from its text or its parsed JSON. */
export function parseProposalFile(content: unknown): ParsedProposalFile {
  const value = typeof content === 'string' ? parseJson(content) : content
  const { version, chainId, meta, transactions } = parseStored('The proposal', 1, schema, value)
  if (Number.parseInt(version ?? '1', 10) > 1) {
    throw new StoaError(`The proposal has format version ${JSON.stringify(version)}, and this release reads 1.0.`, {
      hint: UPDATE_HINT,
    })
  }
  if (transactions.length === 0) throw new StoaError('The proposal holds no call.')
  const nonce = /for Safe nonce (\d{1,15})\.$/.exec(meta?.description?.trim() ?? '')?.[1]
  const matches = meta?.checksum?.toLowerCase() === proposalChecksum(value as object)
  return {
    chainId: Number(chainId),
    name: meta?.name || undefined,
    description: meta?.description || undefined,
    safe: meta?.createdFromSafeAddress,
    nonce: nonce === undefined ? undefined : Number(nonce),
    checksum: matches ? 'valid' : meta?.checksum ? 'wrong' : 'missing',
    calls: transactions.map(toCall),
  }
}
