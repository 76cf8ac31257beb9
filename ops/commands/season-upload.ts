import type { Command } from 'commander'
import { addCommand, lazyAction } from '../cli/command.js'
import { withIpfsOptions } from '../cli/ipfs-options.js'

/** Adds `season upload`. */
export function addSeasonUpload(season: Command): void {
  withIpfsOptions(
    addCommand(season, 'upload <dir>', 'pin a built season on IPFS, and read it back', [
      'stoa season upload build/spring',
      'stoa season upload build/spring --ipfs http://127.0.0.1:5001',
      'STOA_IPFS_TOKEN=… stoa season upload build/spring --ipfs pinata --gateway https://example.mypinata.cloud',
    ]),
  ).action(lazyAction(async () => (await import('../seasons/publish/run-upload.js')).runUpload))
}
