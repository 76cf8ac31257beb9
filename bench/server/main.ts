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
  const postgres: { createDatabase(): Promise<string>; stop(): Promise<void> } = await (
    await import(helper)
  ).startPostgres({ keep: true, durable: true })
  const env = { STOA_DATABASE_URL: await postgres.createDatabase(), STOA_DATA: join(cwd, 'beside-postgres') }
  return measureServer(chain, cwd, env, seconds).finally(postgres.stop)
}

const rate = ({ perSecond, p99Ms }: Load): string =>
  `${formatNumber(Math.round(perSecond))}/s, p99 ${p99Ms.toFixed(1)} ms`
const times = (ratio: number): string => `${ratio.toFixed(1)} times`

function report(size: number, node: Holdings, runs: Map<string, ServerRun>): void {
  const row = (label: string, cell: (run: ServerRun) => string, ofNode = ''): string[] => [
    label,
    ...[...runs.values()].map(cell),
    ofNode,
  ]
  print(
    table([
      [`\n${formatNumber(size)} movements`, ...runs.keys(), 'The node'],
      row('From start to ready', (run) => `${run.readySeconds.toFixed(1)} s`),
      row('Events a second, start-up included', (run) => formatNumber(Math.round(size / run.readySeconds))),
      row('From a restart to ready', (run) => `${run.restartSeconds.toFixed(1)} s`),
      row('Holdings', (run) => rate(run.plain), rate(node.plain)),
      row('The same bytes from a bare Node server', (run) => rate(run.bare)),
      row('Holdings, through the SDK', (run) => rate(run.sdk), rate(node.sdk)),
      row('A cached image', (run) => rate(run.cachedImage)),
      row('One image, cached and fresh', (run) => `${run.cachedMs.toFixed(2)} ms, ${run.freshMs.toFixed(0)} ms`),
      row("Peak memory, without Postgres's", (run) => `${formatNumber(Math.round(run.megabytes))} MB`),
    ]),
  )
  for (const [name, { plain, cachedMs, freshMs }] of runs) {
    const lead = plain.perSecond / node.plain.perSecond
    if (name === 'Postgres') verdict(`${name}: holdings at ${times(lead)} the node's rate`, '5', lead >= 5)
    verdict(
      `${name}: a cached image ${times(freshMs / cachedMs)} as fast as a fresh one`,
      '20',
      freshMs / cachedMs >= 20,
    )
  }
}

const results: Map<string, ServerRun>[] = []
for (const size of sizes) {
  await withScratchFolder(tmpdir(), async (cwd) => {
    const chain = await fillChain(cwd, size)
    const node = await measureNode(chain, seconds)
    const runs = new Map<string, ServerRun>()
    if (values.only.includes('postgres')) runs.set('Postgres', await onPostgres(chain, cwd))
    if (values.only.includes('embedded')) runs.set('PGlite', await measureServer(chain, cwd, {}, seconds))
    await chain.stop()
    report(size, node, runs)
    results.push(runs)
  })
}

for (const [name, large] of (results.length > 1 && results.at(-1)) || []) {
  const growth = large.plain.p99Ms / (results[0]?.get(name)?.plain.p99Ms ?? 0)
  verdict(`${name}: holdings' p99 at the largest size is ${times(growth)} that at the smallest`, '2', growth <= 2)
}
print(`On a local Anvil, with ${availableParallelism()} cores at a load of ${loadavg()[0]?.toFixed(1)}.`)
