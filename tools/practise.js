// A real Safe and timelock on a local chain, to practise proposals with.
//   npm run practise -- setup          deploys both, and prints their addresses
//   npm run practise -- execute FILE   signs a proposal with two test keys, waits out any delay, and executes it
import { resolve } from 'node:path'
import { fail } from './run.js'
import { ensureBuilt } from './steps.js'

ensureBuilt(['contracts', 'command'])
/** @param {string} path */
const built = (path) => import(new URL(`../dist/ops/${path}.js`, import.meta.url).href)
const { connect } = await built('chain/connect')
const { testClient } = await built('testing/chain')
const { deploySafe, deployTimelock, executeProposal, passTime } = await built('testing/governance')

const DELAY_SECONDS = 2 * 86_400
const [verb, file] = process.argv.slice(2)
try {
  const { local, rpcUrl, chainId } = await connect({ rpcUrl: process.env.STOA_RPC_URL })
  if (!local) fail(['This is for a local chain only: everyone knows the keys of its Safe.'])
  const chain = { client: testClient(rpcUrl, chainId, 0), cwd: resolve(process.env.INIT_CWD ?? '.') }

  if (verb === 'setup') {
    const safe = await deploySafe(chain)
    console.log(`export SAFE=${safe} TIMELOCK=${await deployTimelock(chain, { safe, delay: DELAY_SECONDS })}`)
  } else if (verb === 'execute' && file) {
    if (file.endsWith('.execute.json')) await passTime(chain, DELAY_SECONDS)
    const { safeTxHash } = await executeProposal(chain, file).catch(() =>
      fail([`${file} could not be executed. To see why: stoa proposal inspect ${file}`]),
    )
    console.log(`Executed ${file}. Its Safe transaction hash was ${safeTxHash}.`)
  } else fail(['Give "setup", or "execute FILE".'])
} catch (error) {
  fail([error instanceof Error ? (error.message.split('\n')[0] ?? '') : String(error)])
}
