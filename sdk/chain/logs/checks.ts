import type { Address, Client } from 'viem'
import { getCode } from 'viem/actions'
import { ContractError, explained } from '../contract-error.js'
import { RpcFault } from '../rpc/fault.js'
import { steady } from '../rpc/steady.js'

/** A view's answer, or nothing where a cut has removed or broken it. */
export function unlessRefused<Value>(read: Promise<Value>): Promise<Value | undefined> {
  return read.catch((error: unknown) => (error instanceof ContractError ? undefined : Promise.reject(error)))
}

/**
 * Whether a contract's creation may lie in a range. A node that forgets drops the oldest logs first, so the log of the
 * creation vouches for those after it. A caller who is shown to have started later goes without that.
 */
export async function mayBeCreatedIn(
  client: Client,
  address: Address,
  [first, last]: readonly [bigint, bigint],
): Promise<boolean> {
  const exists = async (blockNumber: bigint): Promise<boolean> =>
    (await explained(getCode(steady(client), { address, blockNumber }))) !== undefined
  const existedBefore =
    first > 0n &&
    (await exists(first - 1n).catch((error: unknown) => {
      if (error instanceof RpcFault && error.kind !== 'pruned') throw error
      return false
    }))
  return !existedBefore && exists(last)
}
