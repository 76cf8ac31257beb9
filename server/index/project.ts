import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { replaceFile } from '../../ops/files/replace-file.js'
import { packageRoot } from '../../ops/package-root.js'
import { seasonKinds } from '../../sdk/chain/enums.js'
import {
  bridgeModuleAbi,
  diamondAbi,
  erc721SeasonAbi,
  onchainModuleAbi,
  salesModuleAbi,
  seasonAbi,
} from '../../sdk/generated/abi.js'
import type { Context } from '../context.js'
import { versionOf } from '../peers.js'
import { INDEXES } from './database/prepare.js'

/** Ponder's process runs from the build, whatever the server runs from. */
export const BUILT_INDEX: string = join(packageRoot, 'dist/server/index')

/** Ponder would compile its project with Vite, so these files only hand over what `child.ts` has loaded. */
const FILES = {
  'ponder.config.ts': 'export default stoaProject.config()',
  'ponder.schema.ts': 'export const { TABLES } = await stoaProject.schema()',
  'src/index.js': "import { ponder } from 'ponder:registry'\nawait stoaProject.handlers(ponder)",
  'src/api/index.ts': 'export default await stoaProject.api()',
  // These keep Vite from reading the settings of a folder further up.
  'package.json': '{ "type": "module", "postcss": {}, "workspaces": [] }',
  'tsconfig.json': '{}',
}

const TABLES =
  'diamond, cut, role, pause, season, total, token, artwork, collector, day, member, balance, movement, sale, purchase, payout'

/** Writes Ponder's project into a folder where Ponder may write too. */
export function writeProject(folder: string): void {
  for (const [name, text] of Object.entries(FILES)) {
    replaceFile(join(folder, name), `${text.replace('TABLES', TABLES)}\n`, { flush: false })
  }
}

/** The name of the index's schema. It changes with whatever decides the rows, and the index is then built again. */
export function schemaName({ chain }: Context, code: string = join(BUILT_INDEX, 'ponder')): string {
  const hash = createHash('sha256')
  for (const file of readdirSync(code).sort()) {
    if (/^[a-z-]+\.js$/.test(file)) hash.update(readFileSync(join(code, file)))
  }
  const abis = [diamondAbi, bridgeModuleAbi, onchainModuleAbi, salesModuleAbi, seasonAbi, erc721SeasonAbi]
  const events = abis.flat().filter(({ type }) => type === 'event')
  hash.update(
    JSON.stringify([versionOf('ponder'), FILES, TABLES, INDEXES, events, seasonKinds, String(chain.fromBlock)]),
  )
  return `stoa_index_${hash.digest('hex').slice(0, 12)}`
}
