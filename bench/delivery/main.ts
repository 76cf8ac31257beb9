// `npm run bench:delivery -- [--rewards 10000] [--large 100000] [--gas-limit 30000000] [--only postgres,embedded,baseline]`
// Rewards from the first request to the last confirmation, on Anvil with a block each second. `--large 0` leaves that run out.
import { availableParallelism, loadavg, tmpdir } from 'node:os'
import { parseArgs } from 'node:util'
import { note, print, table } from '../../ops/cli/output.js'
import { withScratchFolder } from '../../ops/files/staging.js'
import { parseCount } from '../../ops/input/flag-values.js'
import { formatNumber } from '../../sdk/format.js'
import { verdict } from '../art/measure.js'
import { runBaseline } from './baseline.js'
import { type BenchChain, startBenchChain } from './chain.js'
import { runServer, type ServerRun } from './server.js'

interface Postgres {
  createDatabase(): Promise<string>
  stop(): Promise<void>
}
type Timing = Pick<ServerRun, 'seconds'> & Partial<ServerRun>
type Run = Timing & { count: number; gasEach: number; rate: number }

const { values: flags } = parseArgs({
  options: {
    rewards: { type: 'string', default: '10000' },
    large: { type: 'string', default: '100000' },
    'gas-limit': { type: 'string', default: '30000000' },
    only: { type: 'string', default: 'postgres,embedded,baseline' },
  },
})
const [size, large] = [parseCount(flags.rewards, '--rewards'), parseCount(flags.large, '--large')]
const gasLimit = parseCount(flags['gas-limit'], '--gas-limit')
const wants = (name: string): boolean => flags.only.split(',').includes(name)
const whole = (value: number | undefined): string => (value === undefined ? '' : formatNumber(Math.round(value)))
const rows = [
  ['', 'Rewards', 'Seconds', 'A second', 'Accepted a second', 'Gas each', 'Blocks', 'Full', 'Peak MB', 'CPU µs each'],
]

function run(label: string, count: number, work: (chain: BenchChain, cwd: string) => Promise<Timing>): Promise<Run> {
  note(`${label}, ${whole(count)} rewards…`)
  return withScratchFolder(tmpdir(), async (cwd) => {
    const chain = await startBenchChain(cwd, gasLimit)
    try {
      const timing = await work(chain, cwd)
      const { mints, gas, blocks } = await chain.tally()
      if (mints !== count) throw new Error(`The chain has ${mints} mints, not ${count}.`)
      const { seconds, acceptSeconds, megabytes, cpuSeconds } = timing
      const [rate, gasEach] = [count / seconds, gas / count]
      const figures = [rate, acceptSeconds && count / acceptSeconds, gasEach, blocks].map(whole)
      rows.push([
        label,
        whole(count),
        seconds.toFixed(1),
        ...figures,
        `${whole((100 * gas) / blocks / gasLimit)}%`,
        whole(megabytes),
        whole(cpuSeconds && (cpuSeconds * 1e6) / count),
      ])
      return { ...timing, count, rate, gasEach }
    } finally {
      await chain.stop()
    }
  })
}

async function onPostgres(count: number): Promise<Run> {
  // The tests' helper, which has no types.
  const helper = '../../server/testing/postgres.js'
  const postgres: Postgres = await (await import(helper)).startPostgres({ keep: true, durable: true })
  const url = await postgres.createDatabase()
  return run('Postgres', count, (chain, cwd) => runServer(chain, cwd, count, url)).finally(postgres.stop)
}

const usual = wants('postgres') ? await onPostgres(size) : undefined
if (wants('embedded')) await run('Embedded', size, (chain, cwd) => runServer(chain, cwd, size))
const baseline = wants('baseline')
  ? await run('Baseline', size, async (chain) => ({ seconds: await runBaseline(chain, size) }))
  : undefined
const scaled = usual && large > 0 ? await onPostgres(large) : undefined

print(table(rows))
print(
  `Blocks of ${whole(gasLimit)} gas, with ${availableParallelism()} cores at a load of ${loadavg()[0]?.toFixed(1)}.`,
)
if (usual) {
  print(`The blocks' gas allows ${whole(gasLimit / usual.gasEach)} rewards a second.`)
  verdict(`${whole(usual.gasEach)} gas for each reward`, 'at most 31,000', usual.gasEach <= 31_000)
  verdict(`${whole(usual.rate)} a second on Postgres`, 'at least 500', usual.rate >= 500)
}
if (usual && baseline) {
  const [lead, allowed] = [usual.rate / baseline.rate, baseline.gasEach / usual.gasEach]
  print(`  ${lead.toFixed(2)} times the baseline's rate, where the gas allows ${allowed.toFixed(2)}.`)
}
if (usual && scaled) {
  const [time, memory] = [usual.rate / scaled.rate, Number(scaled.megabytes) / Number(usual.megabytes)]
  verdict(`${time.toFixed(2)} times the time for each reward at ${whole(large)}`, 'at most 1.25', time <= 1.25)
  verdict(`${memory.toFixed(2)} times the memory`, 'at most 1.25', memory <= 1.25)
}
