// A real Safe and timelock on a local chain, to practise proposals with.
import { resolve } from 'node:path'
import { parseEther } from 'viem'
import { parseAddress } from '../ops/input/flag-values.js'
import { args, fail } from './run.js'
import { ensureBuilt } from './steps.js'

const USAGE = `On the local chain at STOA_RPC_URL:
  npm run practise -- setup          deploys a Safe and a timelock, and prints their addresses
  npm run practise -- fund ADDRESS…  gives each address 100 test ether
  npm run practise -- execute FILE   signs a proposal with two test keys, waits out any delay, and executes it`

const [verb, ...operands] = args
const [file = ''] = operands
if (verb === '--help') {
  console.log(USAGE)
  process.exit(0)
}
if (verb !== 'setup' && !((verb === 'execute' || verb === 'fund') && file)) fail([USAGE])

await ensureBuilt(['contracts', 'command'])
// The tests' helpers have no types.
const built = (path: string) => import(new URL(`../dist/ops/${path}.js`, import.meta.url).href)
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
  } else if (verb === 'fund') {
    for (const address of operands.map((text) => parseAddress(text, 'ADDRESS'))) {
      await chain.client.setBalance({ address, value: parseEther('100') })
      console.log(`${address} has 100 test ether.`)
    }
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
