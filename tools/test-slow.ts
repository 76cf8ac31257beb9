// `npm run test:slow [part of a path…]`: whole procedures, fault tests, what needs Postgres, and the two promises.
import { runNodeTests, testsIn, unitTests } from './node-tests.js'

const slow = unitTests.filter((file) => file.includes('.slow.'))
await runNodeTests([...slow, ...testsIn('test/release')], ['contracts', 'command'])
