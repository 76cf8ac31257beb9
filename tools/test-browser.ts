// `npm run test:browser [part of a path…]`: drives the built web app in Chromium, against a real Anvil.
import { runNodeTests, testsIn } from './node-tests.js'

await runNodeTests(testsIn('test/browser'), ['contracts', 'command', 'app'])
