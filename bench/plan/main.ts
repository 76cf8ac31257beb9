// `npm run bench:plan`: how long `stoa upgrade plan` takes on an unchanged diamond, from its start to its exit.
import { execFileSync } from 'node:child_process'
import { cpSync } from 'node:fs'
import { availableParallelism, loadavg, tmpdir } from 'node:os'
import { join } from 'node:path'
import { print, table } from '../../ops/cli/output.js'
import { anvilKey, startAnvil } from '../../ops/local/anvil.js'
import { packageRoot } from '../../ops/package-root.js'
import { withScratchFolder } from '../../ops/staging.js'

const RUNS = 9

const anvil = await startAnvil()
await withScratchFolder(tmpdir(), async (cwd) => {
  const env = { STOA_RPC_URL: anvil.url, STOA_PRIVATE_KEY: anvilKey(0) }
  const stoa = (...args: string[]): string =>
    execFileSync(process.execPath, [join(packageRoot, 'dist/ops/main.js'), ...args], {
      cwd,
      env,
      stdio: 'pipe',
    }).toString()

  function timePlan(label: string): string[] {
    const seconds = Array.from({ length: RUNS }, () => {
      const start = performance.now()
      if (!stoa('upgrade', 'plan').startsWith('Nothing to cut')) throw new Error('The diamond is not unchanged.')
      return (performance.now() - start) / 1000
    }).sort((a, b) => a - b)
    return [label, ...[seconds[RUNS >> 1], seconds[0], seconds.at(-1)].map((time) => `${time?.toFixed(2)} s`)]
  }

  stoa('deploy', '--yes')
  const rows = [[`Of ${RUNS} runs`, 'Median', 'Fastest', 'Slowest'], timePlan("The package's facets")]
  cpSync(join(packageRoot, 'examples/facets'), cwd, { recursive: true })
  stoa('upgrade', 'apply', '--yes')
  rows.push(timePlan('With the example facet'))
  print(
    `${table(rows)}\nOn a local Anvil, with ${availableParallelism()} cores at a load of ${loadavg()[0]?.toFixed(1)}.`,
  )
})
await anvil.stop()
