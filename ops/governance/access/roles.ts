import { getRights, getRoleHolders } from '../../../sdk/access/get-access.js'
import { grantRole, revokeRole } from '../../../sdk/access/govern.js'
import type { Role } from '../../../sdk/types.js'
import { openWriter, resultOf, unchanged, write } from '../../chain/change/write.js'
import { openDiamond } from '../../chain/diamond.js'
import type { ChainOptions, WriteOptions } from '../../cli/chain-options.js'
import { type Result, table } from '../../cli/output.js'
import { parseAddress } from '../../input/flag-values.js'

const POWERS: Record<Role, string> = {
  operator: 'create, change and close seasons, and airdrop',
  guardian: 'pause and unpause every season',
}

/** `stoa role list` */
export async function listRoles(options: ChainOptions): Promise<Result> {
  const connection = await openDiamond(options)
  const holders = await getRoleHolders(connection.client, connection)
  const text = table(holders.map(({ role, account }) => [role, account]))
  return { json: { roles: holders }, text: text || 'No role is granted. The owner may do everything.' }
}

async function setRole(granted: boolean, role: Role, accountText: string, options: WriteOptions): Promise<Result> {
  const account = parseAddress(accountText, 'The account')
  const writer = await openWriter(options)
  const { client, diamond } = writer
  const json = { role, account, granted }
  const fact = `${account} ${granted ? 'has' : 'does not have'} the ${role} role.`
  if ((await getRights(client, { diamond, account }))[role] === granted) return unchanged(json, fact)

  const outcome = await write(writer, {
    summary: granted
      ? `Give ${account} the ${role} role: it may then ${POWERS[role]}.`
      : `Take the ${role} role from ${account}.`,
    calls: [(granted ? grantRole : revokeRole).call({ diamond, role, account })],
  })
  return resultOf(outcome, json, fact)
}

/** `stoa role grant` */
export function grant(role: Role, account: string, options: WriteOptions): Promise<Result> {
  return setRole(true, role, account, options)
}

/** `stoa role revoke` */
export function revoke(role: Role, account: string, options: WriteOptions): Promise<Result> {
  return setRole(false, role, account, options)
}
