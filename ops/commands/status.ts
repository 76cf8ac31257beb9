import type { Command } from 'commander'
import { withChainOptions } from '../cli/chain-options.js'
import { action, addCommand } from '../cli/command.js'
import type { Result } from '../cli/output.js'
import type { StatusOptions } from '../deploy/status.js'

async function status(options: StatusOptions): Promise<Result> {
  const { showStatus } = await import('../deploy/status.js')
  return showStatus(options)
}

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
    .action(action(status))
}
