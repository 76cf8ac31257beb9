// Another team's facet may serve the ownership functions, so what a call does is looked up and never assumed.
import { type Address, encodeFunctionData, getAddress, slice, zeroAddress } from 'viem'
import { simulateBlocks } from 'viem/actions'
import { getStatus } from '../../../sdk/access/get-access.js'
import type { Call } from '../../../sdk/chain/write.js'
import { diamondAbi } from '../../../sdk/generated/abi.js'
import type { DiamondConnection } from '../../chain/diamond.js'

/** Who owns a diamond, and to whom it is offered. */
export interface Ownership {
  owner: Address
  pendingOwner: Address | null
}

/** The ownership at a block, by default the latest. */
export async function readOwnership({ client, diamond }: DiamondConnection, blockNumber?: bigint): Promise<Ownership> {
  const { owner, pendingOwner = null } = await getStatus(client, { diamond, blockNumber })
  return { owner, pendingOwner }
}

/** The ownership that a call would leave. Undefined if it would be refused, or the RPC lacks `eth_simulateV1`. */
export async function foreseeOwnership(
  { client, diamond }: DiamondConnection,
  account: Address,
  call: Call,
): Promise<Ownership | undefined> {
  const reads = (['owner', 'pendingOwner'] as const).map((functionName) => ({
    to: diamond,
    data: encodeFunctionData({ abi: diamondAbi, functionName }),
  }))
  const calls = [call, ...reads].map(({ to, data }) => ({ account, to, data }))
  const [block] = await simulateBlocks(client, { blocks: [{ calls }] }).catch(() => [])
  if (!block?.calls.every(({ status }) => status === 'success')) return undefined
  const [owner, pending] = block.calls.slice(1).map(({ data }) => getAddress(slice(data, -20))) as [Address, Address]
  return { owner, pendingOwner: pending === zeroAddress ? null : pending }
}

/** The state of ownership, in a sentence or two. */
export function describeOwnership({ owner, pendingOwner }: Ownership): string {
  if (!pendingOwner) return `${owner} is the owner.`
  return `${owner} is the owner. Ownership is offered to ${pendingOwner}, which must now run \`stoa owner accept\`.`
}
