// `npm run bench:NAME -- …` runs bench/NAME/main.ts.
import { forge } from './foundry.js'
import { args, run } from './run.js'
import { ensureBuilt } from './steps.js'

const [name, ...flags] = args
await ensureBuilt(['contracts', 'command'])
if (name === 'gas') await forge(['build', 'bench/gas/peers', 'src/modules', '--quiet'])
await run`${process.execPath} --import ./tools/register.js ${`bench/${name}/main.ts`} ${flags}`
