import type { Command } from 'commander'
import { withChainOptions } from '../cli/chain-options.js'
import { addCommand, lazyAction } from '../cli/command.js'

/** Adds `status`. */
export function addStatus(stoa: Command): void {
  const command = addCommand(
    stoa,
    'status',
    "show the diamond's owner, roles, pause and seasons, and refresh its record",
    ['stoa status', 'stoa status --rpc-url "$RPC" --diamond "$DIAMOND" --save'],
  )
  withChainOptions(command)
    .option('--save', "make this diamond the folder's record, if it was deployed from elsewhere")
    .option('--from-block <number>', 'with --save: a block at or before its creation, to search from (default: 0)')
    .action(lazyAction(async () => (await import('../governance/deploy/status.js')).showStatus))
}
