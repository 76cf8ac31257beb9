import { type Address, bytesToHex, getAddress, type Hex } from 'viem'
import * as z from 'zod/mini'
import { StoaError } from '../errors.js'
import { keccak } from '../lists/keccak.js'
import { parseStored } from '../stored.js'
import { addressField, countField, hexField } from '../stored-fields.js'
import type { AllowlistEntry } from '../types.js'
import { type Allowlist, growAllowlist, siblings } from './allowlist-tree.js'

/** An entry of an allowlist, with what `mintWithProof` needs. */
export interface AllowlistProof extends AllowlistEntry {
  proof: readonly Hex[]
}

export type { Allowlist }

/** Builds the Merkle tree of an allowlist. The order of the entries does not change its root. */
export function buildAllowlist(entries: readonly AllowlistEntry[]): Allowlist {
  const checked = entries.map(({ account, ids }) => {
    if (ids.length === 0 || new Set(ids).size < ids.length || !ids.every((id) => Number.isSafeInteger(id) && id >= 0)) {
      throw new StoaError(`${account} needs at least one id, and each only once. Given: [${ids.join(', ')}].`)
    }
    return { account: getAddress(account), ids }
  })
  return growAllowlist(checked, { keccak, toHex: bytesToHex })
}

/** An account's entries in an allowlist, each with its proof. Empty if it is not listed. */
export function getAllowlistProofs(allowlist: Allowlist, account: Address): AllowlistProof[] {
  const wanted = account.toLowerCase()
  return allowlist.values
    .filter(({ value }) => value[0].toLowerCase() === wanted)
    .map(({ value, treeIndex }) => ({ account: value[0], ids: value[1], proof: siblings(allowlist.tree, treeIndex) }))
}

const allowlistSchema = z.object({
  version: z.literal(1),
  root: hexField,
  format: z.literal('standard-v1'),
  leafEncoding: z.array(z.string()),
  tree: z.array(hexField),
  values: z.array(z.object({ value: z.tuple([addressField, z.array(countField)]), treeIndex: countField })),
})

/** Checks the shape of an allowlist that came as JSON. Compare its `root` with the season's before you use it. */
export function parseAllowlist(value: unknown): Allowlist {
  return parseStored('The allowlist', 1, allowlistSchema, value)
}

/** Whether a file starts as a built allowlist does, in any Unicode encoding, and so is not a list of accounts. */
export function isBuiltAllowlist(bytes: Uint8Array): boolean {
  const head = String.fromCharCode(...bytes.subarray(0, 2000).filter(Boolean))
  return ['version', 'root', 'format'].every((key) => new RegExp(`"${key}"\\s*:`).test(head))
}
