import type { Command } from 'commander'
import { withChainOptions } from '../cli/chain-options.js'
import { addCommand, lazyAction } from '../cli/command.js'

/** Adds `module` and its subcommands. */
export function addModule(stoa: Command): void {
  const module = stoa.command('module').description('choose the modules that diamond.json lists')

  withChainOptions(
    addCommand(module, 'list', 'show the modules, and which are listed and live', ['stoa module list']),
  ).action(lazyAction(async () => (await import('../governance/modules/list.js')).listModules))

  withChainOptions(
    addCommand(module, 'add <modules...>', 'list modules in diamond.json, by name or by folder, with those they need', [
      'stoa module add erc721 sales',
      'stoa module add ./modules/streaks',
    ]),
  ).action(lazyAction(async () => (await import('../governance/modules/change.js')).addModules))

  withChainOptions(
    addCommand(module, 'remove <modules...>', 'take modules out of diamond.json, unless they are in use', [
      'stoa module remove sales',
    ]),
  ).action(lazyAction(async () => (await import('../governance/modules/change.js')).removeModules))
}
