// The build's steps. Each is skipped while its inputs are unchanged.
import { createHash } from 'node:crypto'
import { chmodSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { exportContracts } from './export-contracts.js'
import { ensureInstalled } from './install.js'
import { filesIn, root, runPackage, toStderr } from './run.js'

/** @typedef {{ inputs: () => string[], build: () => void }} Step */

/** @satisfies {Record<string, Step>} */
const steps = {
  contracts: {
    inputs: () => [
      ...filesIn('src'),
      ...filesIn('ops/governance/compile/solc'),
      'foundry.toml',
      'tools/export-contracts.js',
    ],
    build: exportContracts,
  },
  command: {
    inputs: () => [
      ...filesIn('sdk'),
      ...filesIn('ops'),
      ...filesIn('server'),
      ...filesIn('examples/backend'),
      'tsconfig.build.json',
    ],
    build() {
      for (const folder of ['dist/ops', 'dist/server', 'dist/sdk', 'dist/examples'])
        rmSync(join(root, folder), { recursive: true, force: true })
      runPackage('typescript/bin/tsc', ['-p', 'tsconfig.build.json'], toStderr)
      chmodSync(join(root, 'dist/ops/main.js'), 0o755)
    },
  },
  types: {
    inputs: () => [...filesIn('sdk'), 'tsconfig.types.json'],
    build() {
      rmSync(join(root, 'dist/types'), { recursive: true, force: true })
      runPackage('typescript/bin/tsc', ['-p', 'tsconfig.types.json'], toStderr)
    },
  },
  app: {
    inputs: () => [...filesIn('app'), ...filesIn('sdk'), ...filesIn('src/facets'), 'diamond.json'],
    build: () => runPackage('vite/bin/vite.js', ['build', 'app', '--logLevel', 'warn'], toStderr),
  },
}

/** @typedef {keyof typeof steps} StepName */

/** Every step, in the order in which they depend on each other. */
export const allSteps = /** @type {StepName[]} */ (Object.keys(steps))

/**
 * Installs what is missing, then brings the named steps up to date.
 * @param {StepName[]} names
 * @returns {void}
 */
export function ensureBuilt(names) {
  ensureInstalled()
  for (const name of names) {
    const hash = createHash('sha256')
    for (const file of steps[name].inputs()) hash.update(file).update(readFileSync(join(root, file)))
    const inputs = hash.digest('hex')
    const stamp = join(root, 'dist/.stamps', name)
    if (existsSync(stamp) && readFileSync(stamp, 'utf8') === inputs) continue

    console.error(`Building ${name}…`)
    rmSync(stamp, { force: true })
    steps[name].build()
    mkdirSync(join(root, 'dist/.stamps'), { recursive: true })
    writeFileSync(stamp, inputs)
  }
}
