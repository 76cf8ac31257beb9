// `node tools/main.js NAME …` installs what is missing, then runs tools/NAME.ts. Every npm script starts here.
import { ensureInstalled } from './install.js'

ensureInstalled()
await import('./register.js')
const [name] = process.argv.splice(2, 1)
await import(`./${name}.ts`)
