import { type Address, type Client, getAbiItem, type Hex, isAddressEqual, zeroAddress } from 'viem'
import { roleIds, roleName } from '../chain/enums.js'
import { scanLogs } from '../chain/logs.js'
import { readDiamond } from '../chain/read.js'
import { diamondAbi } from '../generated/abi.js'
import type { AtBlock, FromBlock, OnDiamond, Role } from '../types.js'

/** The diamond's own state. */
export interface DiamondStatus {
  owner: Address
  pendingOwner: Address | undefined
  paused: boolean
  seasonCount: number
  cutCount: number
}

/** Who owns the diamond, whether it is paused, and how many seasons and cuts it has had. */
export async function getStatus(client: Client, options: OnDiamond & AtBlock): Promise<DiamondStatus> {
  const [owner, pending, paused, seasonCount, cutCount] = await Promise.all([
    readDiamond(client, options, 'owner', []),
    readDiamond(client, options, 'pendingOwner', []),
    readDiamond(client, options, 'paused', []),
    readDiamond(client, options, 'seasonCount', []),
    readDiamond(client, options, 'cutCount', []),
  ])
  const pendingOwner = pending === zeroAddress ? undefined : pending
  return { owner, pendingOwner, paused, seasonCount: Number(seasonCount), cutCount: Number(cutCount) }
}

/** What an account has been given. The owner may do all that the roles may, without them. */
export async function getRights(
  client: Client,
  options: OnDiamond & AtBlock & { account: Address },
): Promise<Record<Role | 'owner', boolean>> {
  const [owner, operator, guardian] = await Promise.all([
    readDiamond(client, options, 'owner', []),
    readDiamond(client, options, 'hasRole', [roleIds.operator, options.account]),
    readDiamond(client, options, 'hasRole', [roleIds.guardian, options.account]),
  ])
  return { owner: isAddressEqual(owner, options.account), operator, guardian }
}

/** An account with a role. A role that another facet brought goes by its id. */
export interface RoleHolder {
  role: Role | Hex
  account: Address
}

/** Every account that has a role, from the diamond's logs. */
export async function getRoleHolders(client: Client, options: OnDiamond & AtBlock & FromBlock): Promise<RoleHolder[]> {
  const events = [
    getAbiItem({ abi: diamondAbi, name: 'RoleGranted' }),
    getAbiItem({ abi: diamondAbi, name: 'RoleRevoked' }),
  ]
  const holders = new Map<string, RoleHolder>()
  for (const { eventName, args } of await scanLogs(client, { ...options, address: options.diamond, events })) {
    const key = `${args.role}${args.account}`
    if (eventName === 'RoleGranted') holders.set(key, { role: roleName(args.role), account: args.account })
    else holders.delete(key)
  }
  return [...holders.values()]
}
