import { type Address, bytesToHex, getAddress } from 'viem'
import { keccak } from '../lists/keccak.js'
import { type Allowlist, growAllowlist } from '../mint/allowlist-tree.js'

/** The allowlist of a stage. It is a season's kind, whose entries have no ids, so `getAllowlistProofs` reads it. */
export function buildSaleAllowlist(accounts: readonly Address[]): Allowlist {
  const entries = [...new Set(accounts.map((account) => getAddress(account)))].map((account) => ({ account, ids: [] }))
  return growAllowlist(entries, { keccak, toHex: bytesToHex })
}
