// The tree of `@openzeppelin/merkle-tree`, node for node, built on bytes: the library spends its time converting hex.
import type { Address, Hex } from 'viem'
import { StoaError } from '../errors.js'
import type { Keccak } from '../lists/keccak.js'
import type { AllowlistEntry } from '../types.js'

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

/** What a platform may do faster, and who hears how far the work is. */
export interface TreeTools {
  keccak: Keccak
  toHex(bytes: Uint8Array): Hex
  onProgress?(done: number, total: number): void
}

const WORD = 32

/** The hash of the hash of `abi.encode(account, ids)`. */
export function leafOf({ account, ids }: AllowlistEntry, keccak: Keccak): Uint8Array {
  const encoded = new Uint8Array((3 + ids.length) * WORD)
  for (let at = 0; at < 20; at++) encoded[12 + at] = Number.parseInt(account.slice(2 + at * 2, 4 + at * 2), 16)
  for (const [word, number] of [2 * WORD, ids.length, ...ids].entries()) {
    let at = (word + 2) * WORD
    for (let rest = Number(number); rest > 0; rest = Math.floor(rest / 256)) encoded[--at] = rest % 256
  }
  return keccak(keccak(encoded))
}

/** Orders two of the hashes that stand end to end in `words`. */
function compare(words: Uint8Array, first: number, second: number): number {
  for (let at = 0; at < WORD; at++) {
    const difference = (words[first * WORD + at] ?? 0) - (words[second * WORD + at] ?? 0)
    if (difference !== 0) return difference
  }
  return 0
}

/** The allowlist of entries that are checked already. The tree is a binary heap, with its sorted leaves from the end. */
export function growAllowlist(entries: readonly AllowlistEntry[], { keccak, toHex, onProgress }: TreeTools): Allowlist {
  const count = entries.length
  if (count === 0) throw new StoaError('An allowlist needs at least one account.')
  const size = 2 * count - 1
  const leaves = new Uint8Array(count * WORD)
  const values = entries.map((entry, index): Allowlist['values'][number] => {
    leaves.set(leafOf(entry, keccak), index * WORD)
    onProgress?.(index + 1, size)
    return { value: [entry.account, [...entry.ids]], treeIndex: 0 }
  })

  const nodes = new Uint8Array(size * WORD)
  const word = (words: Uint8Array, index: number): Uint8Array => words.subarray(index * WORD, (index + 1) * WORD)
  const order = Array.from(values.keys()).sort((first, second) => compare(leaves, first, second))
  order.forEach((index, rank) => {
    nodes.set(word(leaves, index), (size - 1 - rank) * WORD)
    const value = values[index]
    if (value) value.treeIndex = size - 1 - rank
  })
  const pair = new Uint8Array(2 * WORD)
  for (let index = count - 2; index >= 0; index--) {
    const left = 2 * index + 1
    const swap = compare(nodes, left, left + 1) > 0 ? 1 : 0
    pair.set(word(nodes, left + swap))
    pair.set(word(nodes, left + 1 - swap), WORD)
    nodes.set(keccak(pair), index * WORD)
    onProgress?.(size - index, size)
  }
  const tree = Array.from({ length: size }, (_, index) => toHex(word(nodes, index)))
  const root = toHex(word(nodes, 0))
  return { version: 1, root, format: 'standard-v1', leafEncoding: ['address', 'uint256[]'], tree, values }
}

/** Where the nodes of the proof of the node at `index` are. */
export function siblingIndexes(index: number): number[] {
  const indexes: number[] = []
  for (let at = index; at > 0; at = Math.floor((at - 1) / 2)) indexes.push(at % 2 === 1 ? at + 1 : at - 1)
  return indexes
}

/** A leaf's proof, from a whole tree or from the part that holds it. */
export function siblings(tree: { readonly [index: number]: Hex }, leafIndex: number): Hex[] {
  return siblingIndexes(leafIndex).map((index) => {
    const sibling = tree[index]
    if (sibling === undefined) throw new StoaError('The allowlist is damaged: its tree lacks a node.')
    return sibling
  })
}
