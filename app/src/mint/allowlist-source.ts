import type { Address, Hex } from 'viem'
import { type Allowlist, type AllowlistProof, getAllowlistProofs, parseAllowlist } from '../../../sdk/index.js'
import { assertProves, loadProofs, parsePiecesIndex } from '../../../sdk/mint/allowlist-pieces.js'
import { fetchJson } from '../data/json.js'

/** An allowlist, whole or in pieces. Each proof that it gives leads to its root. */
export interface AllowlistSource {
  root: Hex
  proofsOf(account: Address): Promise<AllowlistProof[]>
}

/** A whole allowlist. */
export function wholeSource(allowlist: Allowlist): AllowlistSource {
  return {
    root: allowlist.root,
    async proofsOf(account) {
      const proofs = getAllowlistProofs(allowlist, account)
      for (const proof of proofs) assertProves(proof, allowlist.root)
      return proofs
    },
  }
}

/** What a URL has: a whole allowlist, or the index of one in pieces. */
async function fetchSource(url: string): Promise<AllowlistSource> {
  const json = await fetchJson(url)
  const index = parsePiecesIndex(json)
  if (!index) return wholeSource(parseAllowlist(json))
  const load = (path: string): Promise<unknown> => fetchJson(new URL(path, new URL(url, location.href)).href)
  return { root: index.root, proofsOf: (account) => loadProofs(index, account, load) }
}

export function hasRoot(source: AllowlistSource | null | undefined, root: Hex | undefined): boolean {
  return root !== undefined && source?.root.toLowerCase() === root
}

/** Of the lists at some URLs, the one with this root. Failing that, the first failure, or else the last list. */
export async function findSource(urls: readonly string[], root: Hex): Promise<AllowlistSource | null> {
  const failures: unknown[] = []
  let source: AllowlistSource | null = null
  for (const url of urls) {
    source = await fetchSource(url).catch((error: unknown) => {
      failures.push(error)
      return null
    })
    if (hasRoot(source, root)) return source
  }
  if (failures.length > 0) throw failures[0]
  return source
}
