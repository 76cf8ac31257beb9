// `node --import ./tools/register.js file.ts` runs TypeScript sources.
import { register } from 'node:module'

register('./typescript.js', import.meta.url)
