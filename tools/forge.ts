// `npm run forge -- …`
import { forge } from './foundry.js'
import { args } from './run.js'

await forge(args)
