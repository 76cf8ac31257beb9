import type { Address, Hex, LocalAccount, TypedDataDefinition } from 'viem'
import * as z from 'zod/mini'
import { StoaError } from '../errors.js'
import { parseStored } from '../stored.js'
import { addressField, countField, hexField } from '../stored-fields.js'
import type { AirdropRow } from './airdrop.js'
import { checkDeadline, seasonDomain } from './signing.js'

/** What a batch's signer agrees to. */
export interface BatchTerms {
  chainId: number
  season: Address
  /** No more than fit one transaction: see `batchSize`. A signed batch cannot be split. */
  rows: readonly AirdropRow[]
  /** The last second at which the batch is good, in Unix time. Until then, anyone can send it, and send it again. */
  deadline: number
}

/** A signed batch voucher. It is plain JSON, and no secret: it can only give its accounts their tokens. */
export interface Batch extends BatchTerms {
  version: 1
  signature: Hex
}

const types = {
  MintBatch: [
    { name: 'accounts', type: 'address[]' },
    { name: 'ids', type: 'uint256[]' },
    { name: 'deadline', type: 'uint256' },
  ],
} as const

/** The same for two rows exactly if they give the same account the same token. */
export function rowKey({ account, id }: { account: Address; id: number | bigint }): string {
  return `${account.toLowerCase()} ${id}`
}

/** The EIP-712 message of a batch, for a signer that is not a viem account: a key service, a wallet or a Safe. */
export function batchTypedData(terms: BatchTerms): TypedDataDefinition<typeof types, 'MintBatch'> {
  const { rows, deadline } = terms
  return {
    domain: seasonDomain(terms),
    types,
    primaryType: 'MintBatch',
    message: {
      accounts: rows.map((row) => row.account),
      ids: rows.map((row) => BigInt(row.id)),
      deadline: BigInt(deadline),
    },
  }
}

/** Signs one voucher for many accounts. It needs no connection to a chain. */
export async function signBatch(signer: Pick<LocalAccount, 'signTypedData'>, terms: BatchTerms): Promise<Batch> {
  const { chainId, season, deadline } = terms
  // A caller's rows may have other fields, which must not travel with the batch.
  const rows = terms.rows.map(({ account, id }) => ({ account, id }))
  if (rows.length === 0) throw new StoaError('A batch needs at least one row.')
  const seen = new Set<string>()
  for (const row of rows) {
    if (seen.has(rowKey(row))) throw new StoaError(`The batch gives token ${row.id} to ${row.account} twice.`)
    seen.add(rowKey(row))
  }
  checkDeadline(deadline)
  const signature = await signer.signTypedData(batchTypedData(terms))
  return { version: 1, chainId, season, rows, deadline, signature }
}

const batchSchema = z.object({
  version: z.literal(1),
  chainId: countField,
  season: addressField,
  rows: z.array(z.object({ account: addressField, id: countField })),
  deadline: countField,
  signature: hexField,
})

/** Checks the shape of a batch that came as JSON. Whether it is good is for the chain to say. */
export function parseBatch(value: unknown): Batch {
  return parseStored('The batch', 1, batchSchema, value)
}
