import { test } from 'node:test'
import { runFaults } from './testing/faults.js'

test('under faults and kill -9, each accepted reward is minted once or has a true cause', (t) =>
  runFaults(t, { seed: 1, count: 180, steps: ['recorded', 'broadcast'], hosted: { lagMs: 50 } }))
