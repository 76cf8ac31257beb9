import { type Address, type Client, type Hex, isAddressEqual, zeroAddress } from 'viem'
import { roleIds, roleName } from '../chain/enums.js'
import { unlessRefused } from '../chain/logs/checks.js'
import { type DiamondLog, scanDiamond } from '../chain/logs/diamond-logs.js'
import { readDiamond } from '../chain/read.js'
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

/** Whether each account that the logs name has each role that they name it with. */
function lastWords(logs: readonly DiamondLog[]): { role: Hex; account: Address; granted: boolean }[] {
  const words = new Map<string, { role: Hex; account: Address; granted: boolean }>()
  for (const log of logs) {
    if (log.eventName !== 'RoleGranted' && log.eventName !== 'RoleRevoked') continue
    const { role, account } = log.args
    words.delete(`${role}${account}`)
    words.set(`${role}${account}`, { role, account, granted: log.eventName === 'RoleGranted' })
  }
  return [...words.values()]
}

/** The accounts that have a role, by some of a diamond's logs. */
export function roleHoldersIn(logs: readonly DiamondLog[]): RoleHolder[] {
  return lastWords(logs).flatMap(({ role, account, granted }) => (granted ? [{ role: roleName(role), account }] : []))
}

/** Every account that has a role: found in the diamond's logs, and checked by reads. */
export async function getRoleHolders(client: Client, options: OnDiamond & AtBlock & FromBlock): Promise<RoleHolder[]> {
  const { diamond } = options
  async function check(logs: DiamondLog[], blockNumber: bigint): Promise<string | undefined> {
    for (const { role, account, granted } of lastWords(logs)) {
      const has = await unlessRefused(readDiamond(client, { diamond, blockNumber }, 'hasRole', [role, account]))
      if (has !== !granted) continue
      return `by them ${account} ${granted ? 'has' : 'lacks'} the role ${roleName(role)}, and the diamond says otherwise`
    }
    return undefined
  }
  return roleHoldersIn(await scanDiamond(client, { ...options, partial: true, check }, 'RoleGranted', 'RoleRevoked'))
}
