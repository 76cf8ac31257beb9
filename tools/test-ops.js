// `npm run test:ops [part of a path…]`: the tests beside the sources in sdk/, ops/ and examples/.
import { availableParallelism } from 'node:os'
import { runNodeTests } from './node-tests.js'
import { filesIn } from './run.js'

const tests = ['sdk', 'ops', 'server', 'examples'].flatMap(filesIn).filter((file) => file.endsWith('.test.ts'))
// Node would leave one core idle.
runNodeTests(tests, ['contracts', 'command'], [`--test-concurrency=${availableParallelism()}`])
