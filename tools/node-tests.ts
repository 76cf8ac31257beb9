import { availableParallelism } from 'node:os'
import { fs, tmpdir } from 'zx'
import { args, fail, filesIn, shell } from './run.js'
import { ensureBuilt, type StepName } from './steps.js'

/** The test files in some folders. */
export function testsIn(...folders: string[]): string[] {
  return folders.flatMap(filesIn).filter((file) => /\.test\.[jt]s$/.test(file))
}

/** The tests that sit beside their sources. */
export const unitTests: string[] = testsIn('sdk', 'ops', 'server', 'examples')

/** Builds, then runs the test files whose paths hold one of this process's arguments. Flags go on to `node --test`. */
export async function runNodeTests(files: readonly string[], steps: readonly StepName[]): Promise<void> {
  const filters = args.filter((arg) => !arg.startsWith('--'))
  const tests = files.filter((file) => filters.length === 0 || filters.some((part) => file.includes(part)))
  if (tests.length === 0) fail([`No test file matches ${filters.join(' or ')}.`])

  await ensureBuilt(steps)
  const flags = [
    '--test-reporter=spec',
    '--test-timeout=1200000',
    // Node would leave one core idle.
    `--test-concurrency=${availableParallelism()}`,
    ...args.filter((arg) => arg.startsWith('--')),
  ]
  // TypeScript tests run from the build.
  const paths = tests.map((file) => file.replace(/(.*)\.ts$/, 'dist/$1.js'))
  // Commands cache logs under the home folder, which tests leave alone.
  const cache = tmpdir()
  process.on('exit', () => fs.removeSync(cache))
  await shell({
    env: { ...process.env, XDG_CACHE_HOME: cache },
  })`${process.execPath} --test ${flags} ${paths}`
}
