import { run } from './run.js'
import { ensureBuilt } from './steps.js'

/**
 * Builds, then runs the test files whose paths hold one of this process's arguments. Flags go on to `node --test`.
 * @param {string[]} files
 * @param {import('./steps.js').StepName[]} steps
 * @param {string[]} [ownFlags]
 * @returns {void}
 */
export function runNodeTests(files, steps, ownFlags = []) {
  const filters = process.argv.slice(2).filter((arg) => !arg.startsWith('--'))
  const flags = [...ownFlags, ...process.argv.slice(2).filter((arg) => arg.startsWith('--'))]
  const tests = files.filter((file) => filters.length === 0 || filters.some((part) => file.includes(part)))
  if (tests.length === 0) {
    console.error(`No test file matches ${filters.join(' or ')}.`)
    process.exit(1)
  }

  ensureBuilt(steps)
  // TypeScript tests run from the build.
  const paths = tests.map((file) => file.replace(/(.*)\.ts$/, 'dist/$1.js'))
  run(process.execPath, [
    '--enable-source-maps',
    '--test',
    '--test-reporter=spec',
    '--test-timeout=1200000',
    ...flags,
    ...paths,
  ])
}
