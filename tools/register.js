// `node --import ./tools/register.js file.ts` runs TypeScript sources through ts-node.
import { register } from 'node:module'

register('ts-node/esm', import.meta.url)
