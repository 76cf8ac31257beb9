import type { Command } from 'commander'
import { withRpcOptions, withSendOptions } from '../cli/chain-options.js'
import { addCommand, lazyAction } from '../cli/command.js'

/** Adds `deploy`. */
export function addDeploy(stoa: Command): void {
  const command = addCommand(stoa, 'deploy', 'deploy a diamond, and record it in deployments/<chain id>.json', [
    'STOA_PRIVATE_KEY=… stoa deploy',
    'stoa deploy --rpc-url "$RPC" --keystore deployer --owner "$SAFE"',
  ])
    .option('--owner <address>', 'who owns the diamond from its first block (default: the deployer)')
    .option('--force', 'deploy another diamond although there is a record; the old record is kept beside the new')
  withSendOptions(withRpcOptions(command)).action(
    lazyAction(async () => (await import('../governance/deploy/run-deploy.js')).runDeploy),
  )
}
