// `npm run ops:NAME -- …` builds what is missing, then runs ops/scripts/NAME.ts in the folder where it was typed.
import { cd } from 'zx'
import { ensureBuilt } from './steps.js'

await ensureBuilt(['contracts', 'command'])
cd(process.env.INIT_CWD ?? '.')
const [name] = process.argv.splice(2, 1)
await import(`../ops/scripts/${name}.ts`)
