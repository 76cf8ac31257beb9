// `npm run test:ops [part of a path…]`: the tests beside the sources in ops/ and sdk/, run from the build.
import { filesIn, run } from './run.js'
import { ensureBuilt } from './steps.js'

const filters = process.argv.slice(2).filter((arg) => !arg.startsWith('--'))
const flags = process.argv.slice(2).filter((arg) => arg.startsWith('--'))
const tests = [...filesIn('sdk'), ...filesIn('ops')]
  .filter((file) => file.endsWith('.test.ts') && (filters.length === 0 || filters.some((part) => file.includes(part))))
  .map((file) => `dist/${file.replace(/\.ts$/, '.js')}`)
if (tests.length === 0) {
  console.error(`No test file matches ${filters.join(' or ')}.`)
  process.exit(1)
}

ensureBuilt(['contracts', 'command'])
run(process.execPath, ['--enable-source-maps', '--test', '--test-reporter=spec', ...flags, ...tests])
