// The wallet that this browser last claimed for. A person who pastes an address has no connection to remember it by.
import { type Address, isAddress } from 'viem'

const KEY = 'stoa.claimed-for'

/** A browser may refuse a page its storage. The address is then asked for again. */
export function rememberClaimed(account: Address): void {
  try {
    localStorage.setItem(KEY, account)
  } catch {}
}

export function lastClaimed(): Address | undefined {
  try {
    const account = localStorage.getItem(KEY) ?? ''
    return isAddress(account) ? account : undefined
  } catch {
    return undefined
  }
}
