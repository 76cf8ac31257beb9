// `npm run test:ops [part of a path…]`: the tests beside the sources, but for the slow ones.
import { runNodeTests, testsIn, unitTests } from './node-tests.js'

const quick = unitTests.filter((file) => !file.includes('.slow.'))
await runNodeTests([...quick, ...testsIn('test/tools')], ['contracts', 'command'])
