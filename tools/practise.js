// A real Safe and timelock on a local chain, to practise proposals with.
import { resolve } from 'node:path'
import { fail } from './run.js'
import { ensureBuilt } from './steps.js'

const USAGE = `On the local chain at STOA_RPC_URL:
  npm run practise -- setup          deploys a Safe and a timelock, and prints their addresses
  npm run practise -- execute FILE   signs a proposal with two test keys, waits out any delay, and executes it`

const [verb, file = ''] = process.argv.slice(2)
if (verb === '--help') {
  console.log(USAGE)
  process.exit(0)
}
if (verb !== 'setup' && !(verb === 'execute' && file)) fail([USAGE])

ensureBuilt(['contracts', 'command'])
/** @param {string} path */
const built = (path) => import(new URL(`../dist/ops/${path}.js`, import.meta.url).href)
const { connect } = await built('chain/connect')
const { testClient } = await built('testing/chain')
const { deploySafe, deployTimelock, executeProposal, passTime } = await built('testing/governance')

const DELAY_SECONDS = 2 * 86_400
try {
  const { local, rpcUrl, chainId } = await connect({ rpcUrl: process.env.STOA_RPC_URL })
  if (!local) fail(['This is for a local chain only: everyone knows the keys of its Safe.'])
  const chain = { client: testClient(rpcUrl, chainId, 0), cwd: resolve(process.env.INIT_CWD ?? '.') }

  if (verb === 'setup') {
    const safe = await deploySafe(chain)
    console.log(`export SAFE=${safe} TIMELOCK=${await deployTimelock(chain, { safe, delay: DELAY_SECONDS })}`)
  } else {
    if (file.endsWith('.execute.json')) await passTime(chain, DELAY_SECONDS)
    const { safeTxHash } = await executeProposal(chain, file).catch(() =>
      fail([`${file} could not be executed. To see why: stoa proposal inspect ${file}`]),
    )
    console.log(`Executed ${file}. Its Safe transaction hash was ${safeTxHash}.`)
  }
} catch (error) {
  fail([error instanceof Error ? (error.message.split('\n')[0] ?? '') : String(error)])
}
