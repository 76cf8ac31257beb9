import type { Address, Client } from 'viem'
import { ContractError } from '../chain/contract-error.js'
import { readDiamond } from '../chain/read.js'
import { simulateCalls } from '../chain/simulate-calls.js'
import type { Call } from '../chain/write.js'
import { StoaError } from '../errors.js'
import { identifyAccount } from './identify-account.js'
import { hasTimelockRole } from './timelock.js'

/** The account that the diamond sees as the caller: the Safe itself, or a timelock that it proposes to. */
export interface Actor {
  address: Address
  /** Seconds. Only a timelock has one. */
  minDelay: number | undefined
}

/** The account that could make a call that was refused for want of a right. Nothing for any other refusal. */
export async function rightfulCaller(client: Client, diamond: Address, refusal: unknown): Promise<Address | undefined> {
  if (!(refusal instanceof ContractError)) return undefined
  if (refusal.errorName === 'NotOwner' || refusal.errorName === 'NotPendingOwner') return refusal.args[1] as Address
  return refusal.errorName === 'MissingRole' ? readDiamond(client, { diamond }, 'owner', []) : undefined
}

/**
 * Simulates calls as a Safe, and then as the timelock that has the right which the Safe lacks. So a Safe that is a
 * guardian pauses at once, even where a timelock owns the diamond. Rejects if neither can make the calls.
 */
export async function findActor(
  client: Client,
  { safe, calls }: { safe: Address; calls: readonly Call[] },
): Promise<Actor> {
  const [first] = calls
  if (!first) throw new StoaError('A proposal needs at least one call.')
  try {
    await simulateCalls(client, { calls, from: safe })
    return { address: safe, minDelay: undefined }
  } catch (refusal) {
    const address = await rightfulCaller(client, first.to, refusal)
    const account = address && (await identifyAccount(client, { address }))
    if (!address || account?.kind !== 'timelock') throw refusal
    if (!(await hasTimelockRole(client, { timelock: address, role: 'proposer', account: safe }))) {
      throw new StoaError(`This takes the timelock ${address}, and the Safe ${safe} is not one of its proposers.`, {
        cause: refusal,
      })
    }
    await simulateCalls(client, { calls, from: address })
    return { address, minDelay: account.minDelay }
  }
}
