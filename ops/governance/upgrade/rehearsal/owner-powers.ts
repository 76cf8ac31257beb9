// Whether the owner can still govern. Each result is read from storage, which is what our own facets go by.
import { type Address, concat, type Hex, keccak256, pad, stringToHex, zeroAddress } from 'viem'
import { acceptOwnership, grantRole, revokeRole, transferOwnership } from '../../../../sdk/access/govern.js'
import { roleIds } from '../../../../sdk/chain/enums.js'
import { RpcFault } from '../../../../sdk/chain/rpc/fault.js'
import { diamondCall } from '../../../../sdk/chain/write.js'
import { StoaError } from '../../../../sdk/errors.js'
import type { Role } from '../../../../sdk/types.js'
import type { Fork } from '../../../chain/fork.js'
import { storedOwner } from '../actor.js'

/** Something that an owner must be able to do, and could not. */
export interface LostPower {
  power: string
  why: string
}

const HEIR: Address = '0x0000000000000000000000000000000000004312'
const ROLES = Object.keys(roleIds) as Role[]

/** Runs `work`, and then takes the fork back to where it was. */
export async function andUndo<Value>({ anvil }: Fork, work: () => Promise<Value>): Promise<Value> {
  const id = await anvil.snapshot()
  try {
    return await work()
  } finally {
    await anvil.revert({ id })
  }
}

async function holds({ client, diamond }: Fork, role: Role): Promise<boolean> {
  const entry = (slot: Hex, key: Hex): Hex => keccak256(concat([pad(key), slot]))
  const slot = entry(entry(keccak256(stringToHex('compose.accesscontrol')), HEIR), roleIds[role])
  return BigInt((await client.getStorageAt({ address: diamond, slot })) ?? 0) !== 0n
}

async function changeRoles(fork: Fork, owner: Address): Promise<void> {
  for (const role of ROLES) {
    const terms = { diamond: fork.diamond, role, account: HEIR }
    await fork.send(owner, grantRole.call(terms))
    if (!(await holds(fork, role))) throw new StoaError(`grantRole went through, and did not give the ${role} role.`)
    await fork.send(owner, revokeRole.call(terms))
    if (await holds(fork, role)) throw new StoaError(`revokeRole went through, and left the ${role} role.`)
  }
}

/** In one step or in two. */
async function handOver(fork: Fork, owner: Address): Promise<void> {
  const { diamond } = fork
  await fork.send(owner, transferOwnership.call({ diamond, newOwner: HEIR }))
  if ((await storedOwner(fork)) !== HEIR) await fork.send(HEIR, acceptOwnership.call({ diamond }))
  if ((await storedOwner(fork)) !== HEIR) throw new StoaError('The offer was accepted, and the owner did not change.')
  await fork.send(HEIR, diamondCall(diamond, 'diamondCut', [[], zeroAddress, '0x']))
}

const POWERS = { 'grant and revoke roles': changeRoles, 'hand the diamond over': handOver }

/** Tries what an owner does besides cutting. The fork keeps nothing. */
export async function tryAsOwner(fork: Fork): Promise<LostPower[]> {
  const owner = await storedOwner(fork)
  // A fork sends as any address, even one that never can.
  if (owner === zeroAddress || owner === fork.diamond)
    return [{ power: 'act', why: `It is ${owner}, which nobody controls.` }]
  const lost: LostPower[] = []
  for (const [power, use] of Object.entries(POWERS)) {
    await andUndo(fork, () => use(fork, owner)).catch((error: Error) => {
      if (error instanceof RpcFault) throw error
      lost.push({ power, why: fork.explain(error) })
    })
  }
  return lost
}
