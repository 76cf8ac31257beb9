// `npm test`: the forge tests, then the TypeScript tests. The first failure ends the run.
import { run } from './run.js'

run(process.execPath, ['tools/forge.js', 'test'])
run(process.execPath, ['tools/test-ops.js'])
