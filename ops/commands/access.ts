import { Argument, type Command } from 'commander'
import { withChainOptions, withWriteOptions } from '../cli/chain-options.js'
import { addCommand, lazyAction } from '../cli/command.js'
import { addKey } from './key.js'

function addOwner(owner: Command): void {
  const load = (): Promise<typeof import('../governance/access/owner.js')> => import('../governance/access/owner.js')
  withChainOptions(addCommand(owner, 'show', 'show the owner, and any offer of ownership', ['stoa owner show'])).action(
    lazyAction(async () => (await load()).showOwner),
  )
  withWriteOptions(
    addCommand(owner, 'transfer <account>', 'offer ownership; the account must accept it', [
      'stoa owner transfer "$SAFE"',
    ]),
  ).action(lazyAction(async () => (await load()).offerOwnership))
  withWriteOptions(
    addCommand(owner, 'accept', 'take the ownership that was offered', [
      'stoa owner accept',
      'stoa owner accept --safe "$SAFE" --out accept.json',
    ]),
  ).action(lazyAction(async () => (await load()).acceptOffer))
  withWriteOptions(addCommand(owner, 'cancel', 'withdraw an offer of ownership', ['stoa owner cancel'])).action(
    lazyAction(async () => (await load()).withdrawOffer),
  )
}

function addRole(role: Command): void {
  withChainOptions(addCommand(role, 'list', 'list the operators and guardians', ['stoa role list'])).action(
    lazyAction(async () => (await import('../governance/access/roles.js')).listRoles),
  )
  for (const [verb, description] of [
    ['grant', 'give an account a role'],
    ['revoke', 'take a role from an account'],
  ] as const) {
    const command = addCommand(role, verb, description, [`stoa role ${verb} operator "$ACCOUNT"`])
      .addArgument(
        new Argument('<role>', 'an operator runs seasons, a guardian pauses').choices(['operator', 'guardian']),
      )
      .argument('<account>', 'its address')
    withWriteOptions(command).action(lazyAction(async () => (await import('../governance/access/roles.js'))[verb]))
  }
}

/** Adds `key`, `owner`, `role`, `pause` and `unpause`. */
export function addAccess(stoa: Command): void {
  addKey(stoa.command('key').description('make and read keystores'))
  addOwner(stoa.command('owner').description('show or hand over ownership'))
  addRole(stoa.command('role').description('list, grant and revoke roles'))
  for (const [verb, description, work] of [
    ['pause', 'stop mints, airdrops, purchases, level changes, transfers and burns everywhere', 'pauseSeasons'],
    ['unpause', 'end the pause', 'unpauseSeasons'],
  ] as const) {
    withWriteOptions(addCommand(stoa, verb, description, [`stoa ${verb} --keystore guardian`])).action(
      lazyAction(async () => (await import('../governance/access/pause.js'))[work]),
    )
  }
}
