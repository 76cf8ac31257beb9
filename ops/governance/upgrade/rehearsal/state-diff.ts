import type { Address, Hex } from 'viem'
import type { Call } from '../../../../sdk/chain/write.js'
import type { Fork } from '../../../chain/fork.js'

type Accounts = Record<string, { balance?: Hex; code?: Hex; storage?: Record<Hex, Hex> }>

/** Anvil's account of what a call changed, by address in lower case. */
export interface StateDiff {
  pre: Accounts
  post: Accounts
}

/** What a call would change, without making it. */
export function stateDiff(fork: Fork, from: Address, call: Call): Promise<StateDiff> {
  return fork.trace(from, call, { tracer: 'prestateTracer', tracerConfig: { diffMode: true } })
}

/** The slots of an account that differ. One that became zero stands only in `pre`. */
export function changedSlots({ pre, post }: StateDiff, account: string): bigint[] {
  const address = account.toLowerCase()
  return Object.keys({ ...pre[address]?.storage, ...post[address]?.storage }).map(BigInt)
}

/** The contracts, other than new ones, whose storage differs. */
export function changedContracts(diff: StateDiff): string[] {
  return Object.keys(diff.pre).filter((account) => diff.pre[account]?.code && changedSlots(diff, account).length > 0)
}
