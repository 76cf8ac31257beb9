// `npm run test:browser [part of a path…]`: drives the built web app in Chromium, against a real Anvil.
import { runNodeTests } from './node-tests.js'
import { filesIn } from './run.js'

const tests = filesIn('test/browser').filter((file) => file.endsWith('.test.js'))
runNodeTests(tests, ['contracts', 'command', 'app'])
