// `npm run build [step…]`
import { args, fail } from './run.js'
import { allSteps, ensureBuilt } from './steps.js'

const unknown = args.find((name) => !allSteps.some((step) => step === name))
if (unknown) fail([`There is no build step "${unknown}". The steps are: ${allSteps.join(', ')}.`])
await ensureBuilt(allSteps.filter((step) => args.length === 0 || args.includes(step)))
