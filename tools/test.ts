// `npm test`: the forge tests, then the TypeScript tests. The first failure ends the run.
import { forge } from './foundry.js'
import { ensureBuilt } from './steps.js'

// solc uses one core, so the command's contracts compile beside forge's.
await Promise.all([forge(['test']), ensureBuilt(['contracts', 'command'])])
await import('./test-ops.js')
