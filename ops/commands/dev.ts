import type { Command } from 'commander'
import { addCommand, lazyAction } from '../cli/command.js'

/** Adds `dev`. */
export function addDev(stoa: Command): void {
  addCommand(stoa, 'dev', 'run the web app and the server on a local chain with the example seasons, until Ctrl-C', [
    'stoa dev',
    'stoa dev --port 3000',
  ])
    .option('--port <port>', "the page's port (default: 5173, or a free one if that is taken)")
    .option('--chain-port <port>', "the chain's port (default: 8545, or a free one if that is taken)")
    .option('--gateway-port <port>', "the IPFS gateway's port (default: 8080, or a free one if that is taken)")
    .option('--server-port <port>', "the server's port (default: 4000, or a free one if that is taken)")
    .option('--no-server', 'leave out the server: the current season is then open to anyone')
    .action(lazyAction(async () => (await import('../local/dev/dev.js')).runDev))
}
