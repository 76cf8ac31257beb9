import type { Command } from 'commander'
import { type ChainOptions, type WriteOptions, withChainOptions, withWriteOptions } from '../cli/chain-options.js'
import { action, addCommand } from '../cli/command.js'
import { type Result, warn } from '../cli/output.js'
import type { PlanOptions } from '../upgrade/plan.js'
import type { RehearsalOptions } from '../upgrade/rehearsal/rehearse.js'
import type { ApplyOptions, RehearseOptions } from '../upgrade/upgrade.js'

async function plan(options: ChainOptions & PlanOptions): Promise<Result> {
  return (await import('../upgrade/show-plan.js')).showPlan(options)
}

async function rehearse(options: RehearseOptions): Promise<Result> {
  return (await import('../upgrade/upgrade.js')).rehearseUpgrade(options)
}

async function apply(options: ApplyOptions): Promise<Result> {
  return (await import('../upgrade/upgrade.js')).applyUpgrade(options)
}

async function verify(options: ChainOptions & { out?: string }): Promise<Result> {
  const { verified, ...result } = await (await import('../upgrade/verify.js')).verifyUpgrade(options)
  if (!verified) process.exitCode = 1
  return result
}

async function history(options: ChainOptions): Promise<Result> {
  return (await import('../upgrade/show-history.js')).showHistory(options)
}

async function rollback(cut: string | undefined, options: WriteOptions & RehearsalOptions): Promise<Result> {
  return (await import('../upgrade/rollback.js')).rollBack(cut, options)
}

async function layout({ write }: { write?: boolean }): Promise<Result> {
  const { loadBuild } = await import('../build/load-build.js')
  const { compareWithCommitted, LAYOUT_FILE, writeCommitted } = await import('../build/storage/committed.js')
  const { refuseFaults } = await import('../build/storage/faults.js')
  const { faults, appended } = (write ? writeCommitted : compareWithCommitted)(loadBuild())
  if (write)
    for (const { message } of faults) warn(`A diamond with the earlier layout cannot take this build: ${message}`)
  else refuseFaults(faults)
  const news =
    appended.length > 0 ? ` New: ${appended.join(', ')}.${write ? '' : ' Add --write to keep that too.'}` : ''
  return { json: { faults, appended }, text: `${write ? 'Wrote' : 'The build keeps to'} ${LAYOUT_FILE}.${news}` }
}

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
  ).action(action(plan))

  const rehearsing = add(
    'rehearse',
    'make that cut on a fork, and compare the state before and after',
    'rehearse --safe "$SAFE"',
  )
  withRehearsalOptions(withPlanOptions(withChainOptions(rehearsing)))
    .option('--safe <address>', 'the Safe that will sign (default: the owner)')
    .option('--nonce <number>', "the Safe's nonce, when other proposals are queued (default: its next)")
    .action(action(rehearse))

  const applying = add(
    'apply',
    'rehearse, deploy the new facets, then send or propose the cut',
    'apply',
    'apply --safe "$SAFE" --out cut.json',
  )
  withRehearsalOptions(withPlanOptions(withWriteOptions(applying))).action(action(apply))

  withChainOptions(add('verify', "check that each live function runs this build's code", 'verify'))
    .option('--out <dir>', 'where to write the standard JSON for explorers (default: deployments/<chain id>.sources)')
    .action(action(verify))

  withChainOptions(add('history', "list every cut, from the diamond's events", 'history')).action(action(history))

  const undoing = add(
    'rollback [cut]',
    'put back the routes that a cut changed (default: the latest)',
    'rollback 2 --safe "$SAFE" --out back.json',
  )
  withRehearsalOptions(withWriteOptions(undoing)).action(action(rollback))

  add('layout', 'check the build against storage-layout.json, without a chain', 'layout', 'layout --write')
    .option('--write', "make the build's layout the committed one")
    .action(action(layout))
}
