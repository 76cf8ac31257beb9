// An allowlist in small files, of which a page needs three: the index, one file of accounts and one branch of the tree.
import { type Address, bytesToHex, concat, type Hex, keccak256 } from 'viem'
import * as z from 'zod/mini'
import { StoaError } from '../errors.js'
import { keccak } from '../lists/keccak.js'
import { isRecord, parseStored } from '../stored.js'
import { addressField, countField, hexField } from '../stored-fields.js'
import type { AllowlistProof } from './allowlist.js'
import { type Allowlist, leafOf, siblingIndexes, siblings } from './allowlist-tree.js'

export const PIECES_FORMAT = 'stoa-pieces-v1'
const ACCOUNTS_A_PIECE = 512

const indexSchema = z.object({ root: hexField, depth: countField })
const accountsSchema = z.object({
  root: hexField,
  piece: countField,
  values: z.array(z.object({ value: z.tuple([addressField, z.array(countField)]), treeIndex: countField })),
})
const branchSchema = z.object({ nodes: z.record(z.string(), hexField) })

/** The file that a page is pointed at. There are `2 ** depth` files of accounts, and as many branches. */
export type PiecesIndex = z.infer<typeof indexSchema>

/** By its last digits, since vanity addresses choose their first. */
function pieceOf(account: Address, depth: number): number {
  return Number.parseInt(account.slice(-8), 16) % 2 ** depth
}

/** The number of the branch that holds a node, counted along the tree's level at `depth`. */
function branchOf(treeIndex: number, depth: number): number {
  let position = treeIndex + 1
  while (position >= 2 ** (depth + 1)) position = Math.floor(position / 2)
  return position - 2 ** depth
}

/** Each file of an allowlist in pieces, as its path and its JSON. */
export function* toPieces({ root, tree, values }: Allowlist): Generator<[path: string, json: unknown]> {
  const depth = Math.max(Math.ceil(Math.log2(values.length / ACCOUNTS_A_PIECE)), 0)
  yield ['index.json', { version: 1, format: PIECES_FORMAT, root, depth }]
  const pieces = Array.from({ length: 2 ** depth }, (): Allowlist['values'] => [])
  for (const entry of values) pieces[pieceOf(entry.value[0], depth)]?.push(entry)
  for (const [piece, entries] of pieces.entries()) {
    yield [`accounts/${piece}.json`, { root, piece, values: entries }]
    const top = 2 ** depth - 1 + piece
    const indexes = siblingIndexes(top)
    for (let first = 2 * top + 1, width = 2; first < tree.length; first = 2 * first + 1, width *= 2) {
      for (let index = first; index < Math.min(first + width, tree.length); index++) indexes.push(index)
    }
    yield [`tree/${piece}.json`, { nodes: Object.fromEntries(indexes.map((index) => [index, tree[index]])) }]
  }
}

/** The index in some JSON, or nothing if that is not one. */
export function parsePiecesIndex(json: unknown): PiecesIndex | undefined {
  if (!isRecord(json) || !String(json.format).startsWith('stoa-pieces')) return undefined
  return parseStored('The allowlist', 1, indexSchema, json)
}

/** Throws unless the proof leads to `root`, as the contract would find. */
export function assertProves(entry: AllowlistProof, root: Hex): void {
  let node = bytesToHex(leafOf(entry, keccak))
  for (const sibling of entry.proof) node = keccak256(concat([node, sibling.toLowerCase() as Hex].sort()))
  if (node === root.toLowerCase()) return
  throw new StoaError("The allowlist is damaged or out of date: this account's proof does not give the season's root.")
}

/**
 * An account's entries, each with a proof that leads to the index's root. Compare that with the season's.
 * @param load Gives the JSON at a path from the index.
 */
export async function loadProofs(
  { root, depth }: PiecesIndex,
  account: Address,
  load: (path: string) => Promise<unknown>,
): Promise<AllowlistProof[]> {
  const piece = pieceOf(account, depth)
  const path = `accounts/${piece}.json`
  const accounts = parseStored(`The allowlist's ${path}`, 1, accountsSchema, await load(path))
  // No proof shows that an account is absent, so a stale piece must not be believed.
  if (accounts.root !== root || accounts.piece !== piece) {
    throw new StoaError(`The allowlist's ${path} belongs to another list.`, { hint: 'Try again later.' })
  }
  const own = accounts.values.filter(({ value }) => value[0].toLowerCase() === account.toLowerCase())
  const proofs = own.map(async ({ value, treeIndex }) => {
    const branch = `tree/${branchOf(treeIndex, depth)}.json`
    const { nodes } = parseStored(`The allowlist's ${branch}`, 1, branchSchema, await load(branch))
    const entry = { account: value[0], ids: value[1], proof: siblings(nodes, treeIndex) }
    assertProves(entry, root)
    return entry
  })
  return Promise.all(proofs)
}
