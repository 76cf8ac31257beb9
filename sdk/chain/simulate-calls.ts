import type { Address, Client } from 'viem'
import { simulateBlocks } from 'viem/actions'
import { ContractError } from './contract-error.js'
import { type Call, simulateCall } from './write.js'

/**
 * Runs calls without sending them, each on the state that those before it leave. An RPC without `eth_simulateV1` runs
 * each on today's state. The first refusal rejects with a `ContractError`.
 */
export async function simulateCalls(
  client: Client,
  { calls, from }: { calls: readonly (Call & { value?: bigint })[]; from: Address },
): Promise<void> {
  // A block each, since together they may not fit in one.
  const blocks = calls.map(({ to, data, value }) => ({ calls: [{ account: from, to, data, value }] }))
  const results = calls.length > 1 ? await simulateBlocks(client, { blocks }).catch(() => undefined) : undefined
  if (results === undefined) {
    for (const call of calls) await simulateCall(client, { ...call, from })
    return
  }
  const failure = results.flatMap((block) => block.calls).find(({ status }) => status === 'failure')
  if (failure) throw new ContractError(failure.data, failure.error)
}
