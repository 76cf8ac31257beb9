import type { Address, Client, Hex } from 'viem'
import { simulateBlocks } from 'viem/actions'
import { ContractError, explainError } from './contract-error.js'
import { RpcFault } from './rpc/fault.js'
import { steady } from './rpc/steady.js'
import { type Call, simulateCall } from './write.js'

type ValueCall = Call & { value?: bigint }

/** geth simulates no more blocks at once. */
const MOST_CALLS = 256
/** Of calldata, in hex digits. Providers limit a request's size, some to a megabyte. */
const MOST_DIGITS = 800_000
/** Nodes give all the calls of one simulation a single budget, geth 50 million gas. None is known to give less. */
const LEAST_BUDGET = 10_000_000n
/** What our contracts revert with when a call of theirs runs out of gas. */
const SHORT_OF_GAS: readonly unknown[] = ['AirdropNeedsMoreGas', 'InitFailed', 'FailedDeployment']

function firstRun(calls: readonly ValueCall[], most: number): ValueCall[] {
  let digits = 0
  return calls.slice(0, most).filter(({ data }, index) => {
    digits += data.length
    return index === 0 || digits <= MOST_DIGITS
  })
}

/** How many of some calls pass in one simulation before its budget runs out. */
async function simulateRun(client: Client, calls: readonly ValueCall[], from: Address): Promise<number> {
  // A block each, since together they may not fit in one.
  const blocks = calls.map(({ to, data, value }) => ({ calls: [{ account: from, to, data, value }] }))
  const results = (await simulateBlocks(steady(client), { blocks })).flatMap((block) => block.calls)
  if (results.length !== calls.length) throw new Error('The simulation left out calls.')
  let gas = 0n
  for (const [index, { status, gasUsed, data, error }] of results.entries()) {
    gas += gasUsed
    if (status === 'success') continue
    const refusal = new ContractError(data as Hex, error)
    if (index > 0 && gas >= LEAST_BUDGET / 2n && (data === '0x' || SHORT_OF_GAS.includes(refusal.errorName)))
      return index
    throw refusal
  }
  return calls.length
}

/**
 * Runs calls without sending them, each on the state that those before it leave. Where they pass a node's budget for one
 * simulation, the rest start again from today's state, as each does on a node without `eth_simulateV1`. The first
 * refusal rejects with a `ContractError`.
 */
export async function simulateCalls(
  client: Client,
  { calls, from }: { calls: readonly ValueCall[]; from: Address },
): Promise<void> {
  let most = MOST_CALLS
  let outage: RpcFault | undefined
  for (let done = 0; done < calls.length; ) {
    const run = firstRun(calls.slice(done), most)
    if (run.length === 1) {
      // Alone, a call may be refused only for want of those before it.
      await simulateCall(client, { ...(run[0] as ValueCall), from }).catch((refusal: unknown) => {
        throw done > 0 && outage ? outage : refusal
      })
      done++
      continue
    }
    try {
      const passed = await simulateRun(client, run, from)
      if (passed < run.length) most = passed
      done += passed
    } catch (cause) {
      const error = explainError(cause)
      if (cause instanceof ContractError || (error instanceof RpcFault && error.kind === 'limited')) throw error
      if (error instanceof RpcFault && error.kind !== 'refused') outage = error
      // Each node has its own words for too large a request, and for a method that it lacks.
      most = outage ? 1 : run.length >> 1
    }
  }
}
