// `npm run test:ops [part of a path…]`: the tests beside the sources in ops/ and sdk/.
import { runNodeTests } from './node-tests.js'
import { filesIn } from './run.js'

const tests = [...filesIn('sdk'), ...filesIn('ops')].filter((file) => file.endsWith('.test.ts'))
runNodeTests(tests, ['contracts', 'command'])
