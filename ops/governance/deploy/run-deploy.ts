import { type Result, table } from '../../cli/output.js'
import { type DeployOptions, deploy } from './deploy.js'

/** `stoa deploy` */
export async function runDeploy(options: DeployOptions): Promise<Result> {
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
