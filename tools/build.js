// `npm run build [step…]`
import { allSteps, ensureBuilt } from './steps.js'

const asked = process.argv.slice(2)
const unknown = asked.find((name) => !allSteps.some((step) => step === name))
if (unknown) {
  console.error(`There is no build step "${unknown}". The steps are: ${allSteps.join(', ')}.`)
  process.exit(1)
}
ensureBuilt(allSteps.filter((step) => asked.length === 0 || asked.includes(step)))
