import type { Command } from 'commander'
import { type ChainOptions, withChainOptions } from '../cli/chain-options.js'
import { action, addCommand } from '../cli/command.js'
import { note, type Result, warn } from '../cli/output.js'

async function status(options: ChainOptions & { save?: boolean }): Promise<Result> {
  const { openDiamond } = await import('../chain/diamond.js')
  const { recordPath } = await import('../chain/record.js')
  const { createRecord, refreshRecord } = await import('../deploy/refresh-record.js')
  const { statusOf } = await import('../deploy/status.js')
  const connection = await openDiamond(options)
  const result = await statusOf(connection)
  if (options.save) {
    if (!(await refreshRecord(connection))) await createRecord(connection, connection.diamond, connection.fromBlock)
    note(`Recorded in ${recordPath(connection)}.`)
  } else if (connection.record) {
    await refreshRecord(connection).catch((error: Error) => warn(`The record was not refreshed. ${error.message}`))
  }
  return result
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
    .action(action(status))
}
