// `npm run test:coverage`: fails unless the forge tests reach every line of src/, and 95% of its branches.
import { forge } from './foundry.js'
import { fail, readText } from './run.js'

const LEAST_BRANCH_SHARE = 0.95

// One test reads an artifact, and a coverage run writes none.
await forge(['build', 'src', '--quiet'])
await forge(
  [
    'coverage',
    ...['--report', 'summary', '--report', 'lcov'],
    ...['--no-match-coverage', '^(test|script|examples|bench|ops|node_modules)/'],
    // The unit tests alone must get there.
    ...['--no-match-test', '^invariant_'],
  ],
  // Coverage turns the optimizer off anyway. This tells the tests that limit gas.
  { FOUNDRY_OPTIMIZER: 'false' },
)

const missed: { lines: string[]; branches: string[] } = { lines: [], branches: [] }
let branches = 0
for (const record of readText('lcov.info').split('end_of_record')) {
  const file = record.match(/^SF:(src\/.*)$/m)?.[1]
  if (!file) continue
  for (const [, line] of record.matchAll(/^DA:(\d+),0$/gm)) missed.lines.push(`${file}:${line}`)
  for (const [, line, hits] of record.matchAll(/^BRDA:(\d+),\d+,\d+,(.*)$/gm)) {
    branches += 1
    if (hits === '-' || hits === '0') missed.branches.push(`${file}:${line}`)
  }
}

for (const place of missed.branches) console.log(`A branch is never taken at ${place}.`)
if (missed.lines.length > 0) fail(missed.lines.map((place) => `No test reaches ${place}.`))
if (!(1 - missed.branches.length / branches >= LEAST_BRANCH_SHARE)) {
  fail([`${missed.branches.length} of ${branches} branches are never taken.`])
}
