// `npm run test:package`: installs the package outside the checkout and uses it. It needs the npm registry.
import { runNodeTests, testsIn } from './node-tests.js'
import { allSteps } from './steps.js'

await runNodeTests(testsIn('test/package'), allSteps)
