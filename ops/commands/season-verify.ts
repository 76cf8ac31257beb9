import type { Command } from 'commander'
import { withChainOptions } from '../cli/chain-options.js'
import { addCommand, lazyAction } from '../cli/command.js'
import { withIpfsOptions } from '../cli/ipfs-options.js'

/** Adds `season verify`. */
export function addSeasonVerify(season: Command): void {
  const description = "show that every token's JSON and media resolve, and compare a season on chain with its folder"
  const command = addCommand(season, 'verify', description, [
    'stoa season verify 2',
    'stoa season verify 2 lotus',
    'stoa season verify 2 --rpc-url "$RPC" --gateway https://example.mypinata.cloud',
    'stoa season verify "ipfs://$CID/" --ipfs http://127.0.0.1:5001',
  ])
    .argument('[season]', 'an id, an address, "current", or an ipfs:// or onchain:// location', 'current')
    .argument('[folder]', 'for a season on chain: its folder or build')
    .option('--encoding <name>', "of the folder's text files, where they are not UTF-8")
  withChainOptions(withIpfsOptions(command)).action(
    lazyAction(async () => (await import('../seasons/publish/run-verify.js')).runVerify),
  )
}
