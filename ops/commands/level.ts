import { type Command, Option } from 'commander'
import { withChainOptions, withKeyOptions, withWriteOptions } from '../cli/chain-options.js'
import { addCommand, lazyAction } from '../cli/command.js'

const SEASON = ['--season <season>', 'an id, an address or "current" (default: current)'] as const
const DEADLINE = ['--deadline <time>', 'when the signature expires (default: in 7 days)'] as const

/** Adds `level`. */
export function addLevel(stoa: Command): void {
  const level = stoa.command('level').description('show and raise the levels of tokens in a season on chain')

  const show = addCommand(level, 'show <id>', "show a token's level, and where its image changes", [
    'stoa level show 1',
  ])
  withChainOptions(show.option(...SEASON)).action(
    lazyAction(async () => (await import('../seasons/levels/levels.js')).runShow),
  )

  const raise = addCommand(level, 'raise [id] [level]', "raise a token's level, with the signer's key or signature", [
    'stoa level raise 1 3',
    'stoa level raise --signed level.json',
  ])
    .option(...SEASON)
    .option(...DEADLINE)
    .addOption(new Option('--signed <file>', 'send what `stoa level sign` wrote').conflicts(['season', 'deadline']))
  withWriteOptions(raise).action(lazyAction(async () => (await import('../seasons/levels/levels.js')).runRaise))

  const sign = addCommand(level, 'sign <id> <level>', 'sign a level, which any key can then send', [
    'stoa level sign 1 3 --out level.json',
  ])
    .option(...SEASON)
    .option(...DEADLINE)
    .option('--out <file>', 'write it to this file')
  withKeyOptions(withChainOptions(sign)).action(
    lazyAction(async () => (await import('../seasons/levels/levels.js')).runSign),
  )

  const choose = addCommand(level, 'choose <id> <level>', 'have your ERC-721 token show a level that it has reached', [
    'stoa level choose 1 3',
    'stoa level choose 1 highest',
  ])
  withWriteOptions(choose.option(...SEASON)).action(
    lazyAction(async () => (await import('../seasons/levels/levels.js')).runChoose),
  )
}
