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
export async function fetchSource(url: string): Promise<AllowlistSource> {
  const json = await fetchJson(url)
  const index = parsePiecesIndex(json)
  if (!index) return wholeSource(parseAllowlist(json))
  const load = (path: string): Promise<unknown> => fetchJson(new URL(path, new URL(url, location.href)).href)
  return { root: index.root, proofsOf: (account) => loadProofs(index, account, load) }
}
