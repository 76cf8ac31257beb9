// `npm run bench:plan`: how long `stoa upgrade plan` takes on an unchanged diamond, from its start to its exit.
import { execFile } from 'node:child_process'
import { cpSync } from 'node:fs'
import { availableParallelism, loadavg, tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { print, table } from '../../ops/cli/output.js'
import { withScratchFolder } from '../../ops/files/staging.js'
import { packageRoot } from '../../ops/package-root.js'
import { anvilKey, startAnvil } from '../../ops/process/anvil.js'

const RUNS = 9

const anvil = await startAnvil()
await withScratchFolder(tmpdir(), async (cwd) => {
  const env = { STOA_RPC_URL: anvil.url, STOA_PRIVATE_KEY: anvilKey(0) }
  const stoa = (...args: string[]): Promise<{ stdout: string }> =>
    promisify(execFile)(process.execPath, [join(packageRoot, 'dist/ops/main.js'), ...args], { cwd, env })

  async function timePlan(label: string): Promise<string[]> {
    const seconds: number[] = []
    while (seconds.length < RUNS) {
      const start = performance.now()
      const { stdout } = await stoa('upgrade', 'plan')
      seconds.push((performance.now() - start) / 1000)
      if (!stdout.startsWith('Nothing to cut')) throw new Error('The diamond is not unchanged.')
    }
    seconds.sort((a, b) => a - b)
    return [label, ...[seconds[RUNS >> 1], seconds[0], seconds.at(-1)].map((time) => `${time?.toFixed(2)} s`)]
  }

  await stoa('deploy', '--yes')
  const rows = [[`Of ${RUNS} runs`, 'Median', 'Fastest', 'Slowest'], await timePlan("The package's facets")]
  cpSync(join(packageRoot, 'examples/facets'), cwd, { recursive: true })
  await stoa('upgrade', 'apply', '--yes')
  rows.push(await timePlan('With the example facet'))
  print(
    `${table(rows)}\nOn a local Anvil, with ${availableParallelism()} cores at a load of ${loadavg()[0]?.toFixed(1)}.`,
  )
})
await anvil.stop()
