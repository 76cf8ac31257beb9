import { type Command, Option } from 'commander'
import { withChainOptions, withWriteOptions } from '../cli/chain-options.js'
import { addCommand, lazyAction } from '../cli/command.js'

function withPlanOptions(command: Command): Command {
  return command.option('--allow-unknown-layout', 'take functions from code whose storage layout is not recorded')
}

function withRehearsalOptions(command: Command): Command {
  const collect = (names: string, earlier: string[] = []): string[] => [...earlier, ...names.split(',')]
  return command
    .option('--expect <changes>', 'changes that the cut is meant to make, such as season:2,mint', collect)
    .option('--sample <count>', 'how many balances to compare before and after (default: 200)')
}

/** Adds `upgrade` and its subcommands. */
export function addUpgrade(stoa: Command): void {
  const upgrade = stoa.command('upgrade').description("change the diamond's facets to those of diamond.json")
  const add = (usage: string, description: string, ...examples: string[]): Command =>
    addCommand(
      upgrade,
      usage,
      description,
      examples.map((example) => `stoa upgrade ${example}`),
    )

  withPlanOptions(
    withChainOptions(add('plan', 'show the cut that would make the diamond run this build', 'plan')),
  ).action(lazyAction(async () => (await import('../governance/upgrade/show-plan.js')).showPlan))

  const rehearsing = add(
    'rehearse',
    'make that cut on a fork, and compare the state before and after',
    'rehearse --safe "$SAFE"',
  )
  withRehearsalOptions(withPlanOptions(withChainOptions(rehearsing)))
    .option('--safe <address>', 'the Safe that will sign (default: the owner)')
    .option('--nonce <number>', "the Safe's nonce, when other proposals are queued (default: its next)")
    .action(lazyAction(async () => (await import('../governance/upgrade/upgrade.js')).rehearseUpgrade))

  const applying = add(
    'apply',
    'rehearse, deploy the new facets, then send or propose the cut',
    'apply',
    'apply --safe "$SAFE" --out cut.json',
  )
  withRehearsalOptions(withPlanOptions(withWriteOptions(applying))).action(
    lazyAction(async () => (await import('../governance/upgrade/upgrade.js')).applyUpgrade),
  )

  const verifying = add(
    'verify',
    "check that each live function runs this build's code, and publish its source",
    'verify',
    'verify --explorer sourcify',
  )
  const explorer = 'submit the source there; an API key goes in STOA_EXPLORER_KEY'
  withChainOptions(verifying)
    .addOption(new Option('--explorer <name>', explorer).choices(['sourcify', 'etherscan']))
    .option('--explorer-url <url>', 'another API of that kind (default: STOA_EXPLORER_URL, or else the public one)')
    .option('--timeout <seconds>', 'how long to wait for the explorer (default: 300)')
    .option('--out <dir>', 'where to write the standard JSON for explorers (default: deployments/<chain id>.sources)')
    .action(lazyAction(async () => (await import('../governance/upgrade/verify.js')).verifyUpgrade))

  withChainOptions(add('history', "list every cut, from the diamond's events", 'history')).action(
    lazyAction(async () => (await import('../governance/upgrade/show-history.js')).showHistory),
  )

  const undoing = add(
    'rollback [cut]',
    'put back the routes that a cut changed (default: the latest)',
    'rollback 2 --safe "$SAFE" --out back.json',
  )
  withRehearsalOptions(withWriteOptions(undoing)).action(
    lazyAction(async () => (await import('../governance/upgrade/rollback.js')).rollBack),
  )

  add('layout', 'check the build against storage-layout.json, without a chain', 'layout', 'layout --write')
    .option('--write', "make the build's layout the committed one")
    .action(lazyAction(async () => (await import('../governance/upgrade/run-layout.js')).runLayout))
}
