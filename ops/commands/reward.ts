import { type Command, Option } from 'commander'
import { addCommand, lazyAction } from '../cli/command.js'
import { withServerOption } from '../cli/server-options.js'

function withTokens(command: Command, whose: string): Command {
  return command
    .addOption(new Option('--ids <ids...>', `${whose}: 3, 1,2 or 4-6`).conflicts('set'))
    .option('--set <name>', 'in place of --ids: a set, of which the server draws a token; "#2" is the second')
}

function withPlan(command: Command): Command {
  return command.option('-y, --yes', 'do not ask').option('--dry-run', 'say what would be done, and stop')
}

/** Adds `reward`, whose subcommands ask a server with the token in `STOA_API_KEY`. */
export function addReward(stoa: Command): void {
  const reward = stoa.command('reward').description('promise and follow rewards, through a server')
  const add = (usage: string, description: string, ...examples: string[]): Command =>
    withServerOption(addCommand(reward, usage, description, examples))
  const one = (): Promise<typeof import('../rewards/one.js')> => import('../rewards/one.js')
  const show = (): Promise<typeof import('../rewards/show.js')> => import('../rewards/show.js')

  const send = add(
    'send <person> [account]',
    'promise a person a reward; with no account, print its claim link',
    'stoa reward send user-42 --ids 1',
    'stoa reward send user-42 "$ACCOUNT" --set Lotus',
  )
  withTokens(send, 'the tokens')
    .option('--key <text>', 'an idempotency key (default: a random one)')
    .action(lazyAction(async () => (await one()).sendReward))

  const imports = add(
    'import <list>',
    'promise the rewards of a table; run it again to finish an interrupted one',
    'stoa reward import people.csv --ids 1 --out links.csv',
  )
  withPlan(withTokens(imports, 'the tokens for rows that have none'))
    .option('--out <file>', "write each row's reward and claim link as CSV")
    .option('--encoding <name>', "the list's code page, if it is not Unicode")
    .action(lazyAction(async () => (await import('../rewards/import.js')).importRewards))

  add(
    'level <season> <token> <level>',
    'have the server raise a token of a season on chain to a level',
    'stoa reward level 1 2 3',
  )
    .option('--key <text>', 'an idempotency key (default: a random one)')
    .action(lazyAction(async () => (await import('../rewards/level.js')).queueLevel))

  add('list', 'list rewards, newest first', 'stoa reward list --status skipped', 'stoa reward list --person user-42')
    .option('--person <id>', "only this person's")
    .option('--status <status>', 'unclaimed, queued, sent, delivered, skipped or failed')
    .option('--season <id>', "only this season's")
    .option('--limit <number>', 'how many, or "all" (default: 100)')
    .action(lazyAction(async () => (await show()).listRewards))
  add('show <id>', 'show a reward, or a level', 'stoa reward show "$ID"').action(
    lazyAction(async () => (await show()).showReward),
  )
  add('status', 'show the queue, why it waits, and the gas left and spent', 'stoa reward status').action(
    lazyAction(async () => (await show()).showDelivery),
  )

  add('cancel <ids...>', 'take back rewards that are not on their way', 'stoa reward cancel "$ID"').action(
    lazyAction(async () => (await one()).cancelRewards),
  )
  add('new-link <id>', "replace a reward's claim link", 'stoa reward new-link "$ID"').action(
    lazyAction(async () => (await one()).replaceLink),
  )
  add('retry <id> [account]', 'queue a skipped reward again', 'stoa reward retry "$ID" "$OTHER_WALLET"').action(
    lazyAction(async () => (await one()).retryReward),
  )

  const move = add(
    'move <season>',
    "honour an earlier season's outstanding rewards with tokens of the current one",
    'stoa reward move 1 --ids 9',
    'stoa reward move 1 --from 5-8 --set Lotus',
  )
  withPlan(withTokens(move, 'what each becomes'))
    .option('--from <ids...>', 'only rewards that are owed none but these tokens')
    .action(lazyAction(async () => (await import('../rewards/move.js')).moveRewards))
}
