import { StandardMerkleTree } from '@openzeppelin/merkle-tree'
import { type Address, getAddress, type Hex } from 'viem'
import * as z from 'zod/mini'
import { StoaError } from '../errors.js'
import { parseStored } from '../stored.js'
import { addressField, countField, hexField } from '../stored-fields.js'
import type { AllowlistEntry } from '../types.js'

/** An entry of an allowlist, with what `mintWithProof` needs. */
export interface AllowlistProof extends AllowlistEntry {
  proof: readonly Hex[]
}

/** An allowlist. It is plain JSON, and `StandardMerkleTree.load` of `@openzeppelin/merkle-tree` takes it as it is. */
export interface Allowlist {
  version: 1
  /** What goes on chain. */
  root: Hex
  format: 'standard-v1'
  leafEncoding: string[]
  tree: Hex[]
  values: { value: [Address, number[]]; treeIndex: number }[]
}

/** Builds the Merkle tree of an allowlist. The order of the entries does not change its root. */
export function buildAllowlist(entries: readonly AllowlistEntry[]): Allowlist {
  if (entries.length === 0) throw new StoaError('An allowlist needs at least one account.')
  const leaves = entries.map(({ account, ids }): [Address, number[]] => {
    if (ids.length === 0 || new Set(ids).size < ids.length) {
      throw new StoaError(`${account} needs at least one id, and each only once. Given: [${ids.join(', ')}].`)
    }
    return [getAddress(account), [...ids]]
  })
  const tree = StandardMerkleTree.of(leaves, ['address', 'uint256[]'])
  return { version: 1, root: tree.root, ...tree.dump() } as Allowlist
}

/** An account's entries in an allowlist, each with its proof. Empty if it is not listed. */
export function getAllowlistProofs(allowlist: Allowlist, account: Address): AllowlistProof[] {
  const wanted = account.toLowerCase()
  return allowlist.values
    .filter(({ value }) => value[0].toLowerCase() === wanted)
    .map(({ value, treeIndex }) => ({ account: value[0], ids: value[1], proof: siblings(allowlist.tree, treeIndex) }))
}

/**
 * The tree is a binary heap. The library would give the same proof, but only after hashing the whole list again, which
 * a page should not wait for.
 */
function siblings(tree: readonly Hex[], leafIndex: number): Hex[] {
  const proof: Hex[] = []
  for (let index = leafIndex; index > 0; index = (index - 1) >> 1) {
    const sibling = tree[index % 2 === 1 ? index + 1 : index - 1]
    if (sibling === undefined) throw new StoaError('The allowlist is damaged: its tree lacks a node.')
    proof.push(sibling)
  }
  return proof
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
