// storage-layout.json: the layout that a repository promises to keep. It needs no chain, so CI can check it.
import { join } from 'node:path'
import * as z from 'zod/mini'
import { StoaError } from '../../../../sdk/errors.js'
import { parseStored } from '../../../../sdk/stored.js'
import { readJsonIfAny, writeJsonFile } from '../../../files/json-file.js'
import type { Build } from '../load-build.js'
import { checkBuild, compareLayouts } from './check.js'
import type { Comparison } from './compare.js'
import { type Layout, layoutField } from './layout.js'

/** The file's name, in the working folder. */
export const LAYOUT_FILE = 'storage-layout.json'

const schema = z.object({ version: z.literal(1), layout: layoutField })

function readCommitted({ folder }: Build): Layout | undefined {
  const value = readJsonIfAny(join(folder, LAYOUT_FILE))
  return value === undefined ? undefined : parseStored(LAYOUT_FILE, 1, schema, value).layout
}

/** How the build's layout differs from the committed one. */
export function compareWithCommitted(build: Build): Comparison {
  const committed = readCommitted(build)
  if (committed) return compareLayouts(committed, checkBuild(build), build.config.storage)
  throw new StoaError(`There is no ${LAYOUT_FILE} in ${build.folder}.`, {
    hint: 'Make one with `stoa upgrade layout --write`, and commit it.',
  })
}

/** Makes the build's layout the committed one, and tells how it differs from the one before. */
export function writeCommitted(build: Build): Comparison {
  const layout = checkBuild(build)
  const comparison = compareLayouts(readCommitted(build) ?? {}, layout, build.config.storage)
  writeJsonFile(join(build.folder, LAYOUT_FILE), { version: 1, layout })
  return comparison
}
