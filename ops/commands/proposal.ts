import type { Command } from 'commander'
import { withChainOptions, withWriteOptions } from '../cli/chain-options.js'
import { addCommand, lazyAction } from '../cli/command.js'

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
    .action(lazyAction(async () => (await import('../governance/proposal/run-inspect.js')).runInspect))
  withWriteOptions(
    addCommand(proposal, 'cancel <file-or-id>', 'cancel an operation that a timelock has scheduled', [
      'stoa proposal cancel upgrade.json --safe "$SAFE" --out cancel.json',
      'stoa proposal cancel "$OPERATION_ID" --keystore canceller',
    ]),
  ).action(lazyAction(async () => (await import('../governance/proposal/cancel.js')).cancelProposal))
}
