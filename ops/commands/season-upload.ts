import type { Command } from 'commander'
import { withChainOptions, withKeyOptions } from '../cli/chain-options.js'
import { addCommand, lazyAction } from '../cli/command.js'
import { withIpfsOptions } from '../cli/ipfs-options.js'

/** Adds `season upload`. */
export function addSeasonUpload(season: Command): void {
  const description = 'pin a built season on IPFS and read it back, or store it on chain with any key'
  const command = addCommand(season, 'upload <dir>', description, [
    'stoa season upload build/spring',
    'stoa season upload build/spring --ipfs http://127.0.0.1:5001',
    'STOA_IPFS_TOKEN=… stoa season upload build/spring --ipfs pinata --gateway https://example.mypinata.cloud',
    'stoa season upload build/lotus --rpc-url "$RPC" --keystore payer',
  ])
  withKeyOptions(withChainOptions(withIpfsOptions(command)))
    .option('-y, --yes', 'do not ask before paying for a season on chain')
    .option('--timeout <seconds>', 'how long to wait for a transaction to be mined (default: 300)')
    .action(lazyAction(async () => (await import('../seasons/publish/run-upload.js')).runUpload))
}
