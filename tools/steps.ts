// The build's steps. Each is skipped while its inputs are unchanged.
import { createHash } from 'node:crypto'
import { join } from 'node:path'
import { fs } from 'zx'
import { filesIn, root, runAside } from './run.js'

const CODE = ['sdk', 'ops', 'server', 'examples/backend']

interface Step {
  /** Files and folders. */
  inputs: string[]
  build: () => Promise<unknown>
}

const steps = {
  contracts: {
    inputs: ['src', 'ops/governance/compile/solc', 'foundry.toml', 'tools/export-contracts.ts', 'tools/precompile.ts'],
    build: async () => (await import('./export-contracts.js')).exportContracts(),
  },
  command: {
    inputs: [...CODE, 'tools/build-command.ts', 'package-lock.json'],
    build: async () => (await import('./build-command.js')).buildCommand(CODE),
  },
  types: {
    inputs: ['sdk', 'ops/scripts', 'tsconfig.types.json'],
    build: () => runAside`rm -rf dist/types && tsc -p tsconfig.types.json`,
  },
  app: {
    inputs: ['app', 'sdk', 'src/facets', 'diamond.json', 'package-lock.json'],
    build: () => runAside`vite build app --logLevel warn`,
  },
} satisfies Record<string, Step>

/** A step of the build. */
export type StepName = keyof typeof steps

/** Every step, in the order in which they depend on each other. */
export const allSteps = Object.keys(steps) as StepName[]

function hashOf(inputs: readonly string[]): string {
  const hash = createHash('sha256')
  for (const file of inputs.flatMap((path) => (/\.\w+$/.test(path) ? path : filesIn(path)))) {
    hash.update(file).update(fs.readFileSync(join(root, file)))
  }
  return hash.digest('hex')
}

/** Brings the named steps up to date. */
export async function ensureBuilt(names: readonly StepName[]): Promise<void> {
  for (const name of names) {
    const inputs = hashOf(steps[name].inputs)
    const stamp = join(root, 'dist/.stamps', name)
    if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === inputs) continue

    console.error(`Building ${name}…`)
    fs.removeSync(stamp)
    await steps[name].build()
    fs.outputFileSync(stamp, inputs)
  }
}
