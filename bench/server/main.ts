// `npm run bench:server -- [--sizes 100000,1000000] [--only postgres,embedded] [--seconds 6]`
import { availableParallelism, loadavg, tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { print, table } from '../../ops/cli/output.js'
import { withScratchFolder } from '../../ops/files/staging.js'
import { parseCount } from '../../ops/input/flag-values.js'
import { formatNumber } from '../../sdk/format.js'
import { verdict } from '../art/measure.js'
import { type FilledChain, fillChain } from './fill.js'
import type { Load } from './load.js'
import { type Holdings, measureNode, measureServer, type ServerRun } from './measure.js'

const { values } = parseArgs({
  options: {
    sizes: { type: 'string', default: '100000,1000000' },
    only: { type: 'string', default: 'postgres,embedded' },
    seconds: { type: 'string', default: '6' },
  },
})
const sizes = values.sizes.split(',').map((size) => parseCount(size, '--sizes'))
const seconds = parseCount(values.seconds, '--seconds')

async function onPostgres(chain: FilledChain, cwd: string): Promise<ServerRun> {
  // The tests' helpers have no types.
  const helper = '../../server/testing/postgres.js'
  const { startPostgres, runSql } = await import(helper)
  const postgres: { createDatabase(): Promise<string>; stop(): Promise<void> } = await startPostgres({
    keep: true,
    durable: true,
  })
  try {
    const env = { STOA_DATABASE_URL: await postgres.createDatabase(), STOA_DATA: join(cwd, 'beside-postgres') }
    const run = await measureServer(chain, cwd, env, seconds)
    const [{ bytes }] = await runSql(env.STOA_DATABASE_URL, 'SELECT pg_database_size(current_database()) AS bytes')
    print(`\nPostgres keeps ${formatNumber(Math.round(bytes / 1e6))} MB.`)
    return run
  } finally {
    await postgres.stop()
  }
}

const rate = ({ perSecond, p99Ms }: Load): string =>
  `${formatNumber(Math.round(perSecond))}/s, p99 ${p99Ms.toFixed(1)} ms`
const times = (ratio: number): string => `${ratio.toFixed(1)} times`

function report(size: number, node: Holdings, name: string, run: ServerRun): void {
  const { readySeconds, plain, cachedMs, freshMs } = run
  print(
    table([
      [`\n${formatNumber(size)} movements`, name, 'The node'],
      ['From start to ready', `${readySeconds.toFixed(1)} s`],
      ['Events a second, start-up included', formatNumber(Math.round(size / readySeconds))],
      ['From a restart to ready', `${run.restartSeconds.toFixed(1)} s`],
      ['Holdings', rate(plain), rate(node.plain)],
      ['The same bytes from a bare Node server', rate(run.bare)],
      ['Holdings, through the SDK', rate(run.sdk), rate(node.sdk)],
      ['A cached image', rate(run.cachedImage)],
      ['One image, cached and fresh', `${cachedMs.toFixed(2)} ms, ${freshMs.toFixed(0)} ms`],
      ["Peak memory, without Postgres's", `${formatNumber(Math.round(run.megabytes))} MB`],
    ]),
  )
  const [lead, gain] = [plain.perSecond / node.plain.perSecond, freshMs / cachedMs]
  if (name === 'Postgres') verdict(`${name}: holdings at ${times(lead)} the node's rate`, '5', lead >= 5)
  verdict(`${name}: a cached image ${times(gain)} as fast as a fresh one`, '20', gain >= 20)
}

const results: Map<string, ServerRun>[] = []
for (const size of sizes) {
  await withScratchFolder(tmpdir(), async (cwd) => {
    const chain = await fillChain(cwd, size)
    const node = await measureNode(chain, seconds)
    const runs = new Map<string, ServerRun>()
    const keep = (name: string, run: ServerRun): void => {
      runs.set(name, run)
      report(size, node, name, run)
    }
    if (values.only.includes('postgres')) keep('Postgres', await onPostgres(chain, cwd))
    if (values.only.includes('embedded')) keep('PGlite', await measureServer(chain, cwd, {}, seconds))
    await chain.stop()
    results.push(runs)
  })
}

for (const [name, large] of (results.length > 1 && results.at(-1)) || []) {
  const growth = large.plain.p99Ms / (results[0]?.get(name)?.plain.p99Ms ?? 0)
  verdict(`${name}: holdings' p99 at the largest size is ${times(growth)} that at the smallest`, '2', growth <= 2)
}
print(`On a local Anvil, with ${availableParallelism()} cores at a load of ${loadavg()[0]?.toFixed(1)}.`)
