import type { Command } from 'commander'
import { withRpcOptions, withSendOptions } from '../cli/chain-options.js'
import { action, addCommand } from '../cli/command.js'
import { type Result, table } from '../cli/output.js'
import type { DeployOptions } from '../deploy/deploy.js'

async function run(options: DeployOptions): Promise<Result> {
  const { deploy } = await import('../deploy/deploy.js')
  const { chainId, diamond, owner, recordPath, outcome } = await deploy(options)
  if (outcome?.status === 'dry-run')
    return { json: { chainId, diamond: null, owner, ...outcome.json }, text: outcome.text }

  const rows = [
    ['Diamond', diamond],
    ['Owner', owner],
    ['Record', recordPath],
  ]
  return {
    json: { chainId, diamond, owner, record: recordPath, status: 'unchanged', ...outcome?.json },
    text: [
      outcome ? `Deployed on chain ${chainId}.` : `A diamond is deployed on chain ${chainId} already.`,
      table(rows, '  '),
      outcome?.text ?? 'Nothing was sent. Add --force to deploy another.',
    ].join('\n'),
  }
}

/** Adds `deploy`. */
export function addDeploy(stoa: Command): void {
  const command = addCommand(stoa, 'deploy', 'deploy a diamond, and record it in deployments/<chain id>.json', [
    'STOA_PRIVATE_KEY=… stoa deploy',
    'stoa deploy --rpc-url "$RPC" --keystore deployer --owner "$SAFE"',
  ])
    .option('--owner <address>', 'who owns the diamond from its first block (default: the deployer)')
    .option('--force', 'deploy another diamond although there is a record; the old record is kept beside the new')
  withSendOptions(withRpcOptions(command)).action(action(run))
}
