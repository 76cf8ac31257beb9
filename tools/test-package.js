// `npm run test:package`: installs the package outside the checkout and uses it. It needs the npm registry.
import { runNodeTests } from './node-tests.js'
import { allSteps } from './steps.js'

runNodeTests(['test/package/install.test.js'], allSteps)
