// `npm run test:ops [part of a path…]`: the tests beside the sources in sdk/, ops/ and examples/.
import { runNodeTests } from './node-tests.js'
import { filesIn } from './run.js'

const tests = ['sdk', 'ops', 'examples'].flatMap(filesIn).filter((file) => file.endsWith('.test.ts'))
runNodeTests(tests, ['contracts', 'command'])
