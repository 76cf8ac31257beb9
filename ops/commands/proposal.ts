import type { Command } from 'commander'
import { type WriteOptions, withChainOptions, withWriteOptions } from '../cli/chain-options.js'
import { action, addCommand } from '../cli/command.js'
import { note, type Result } from '../cli/output.js'
import type { InspectOptions } from '../proposal/inspect.js'

async function inspect(file: string, options: InspectOptions & { strict?: boolean; json?: boolean }): Promise<Result> {
  const { inspectProposal } = await import('../proposal/inspect.js')
  const { reportOf, warningBlock } = await import('../proposal/report.js')
  const inspection = await inspectProposal(file, options)
  if (inspection.warnings.length > 0) {
    if (options.json) note(warningBlock(inspection.warnings))
    if (options.strict) process.exitCode = 1
  }
  return reportOf(inspection)
}

async function cancel(target: string, options: WriteOptions): Promise<Result> {
  const { cancelProposal } = await import('../proposal/cancel.js')
  return cancelProposal(target, options)
}

/** Adds `proposal inspect` and `proposal cancel`. */
export function addProposal(stoa: Command): void {
  const proposal = stoa.command('proposal').description("check and cancel a Safe's proposals")
  withChainOptions(
    addCommand(proposal, 'inspect <file>', 'show what a proposal would do, and the hashes to sign', [
      'stoa proposal inspect upgrade.json --diamond "$DIAMOND" --safe "$SAFE"',
      'stoa proposal inspect upgrade.execute.json --nonce 12',
    ]),
  )
    .option('--safe <address>', 'the Safe that you sign for (default: the one that the file names)')
    .option('--nonce <number>', "the nonce that it is queued at (default: the file's, or else the Safe's next)")
    .option('--strict', 'exit with 1 if there is a warning')
    .action(action(inspect))
  withWriteOptions(
    addCommand(proposal, 'cancel <file-or-id>', 'cancel an operation that a timelock has scheduled', [
      'stoa proposal cancel upgrade.json --safe "$SAFE" --out cancel.json',
      'stoa proposal cancel "$OPERATION_ID" --keystore canceller',
    ]),
  ).action(action(cancel))
}
