// storage-layout.json: the layout that a repository promises to keep. It needs no chain, so CI can check it.
import { join } from 'node:path'
import * as z from 'zod/mini'
import { StoaError } from '../../../../sdk/errors.js'
import { parseStored } from '../../../../sdk/stored.js'
import { readJsonIfAny, writeJsonFile } from '../../../files/json-file.js'
import type { Build, Contract } from '../load-build.js'
import { checkBuild, compareLayouts } from './check.js'
import type { Comparison } from './compare.js'
import { layoutField } from './layout.js'

/** The file's name, in the working folder. */
export const LAYOUT_FILE = 'storage-layout.json'

const schema = z.object({
  version: z.literal(1),
  layout: layoutField,
  /** By module, the locations that only modules use. */
  modules: z.optional(z.record(z.string(), z.array(z.string()))),
})

type Committed = z.infer<typeof schema>

function readCommitted({ folder }: Build): Committed | undefined {
  const value = readJsonIfAny(join(folder, LAYOUT_FILE))
  return value === undefined ? undefined : parseStored(LAYOUT_FILE, 1, schema, value)
}

function locationsIn(contracts: readonly Contract[]): string[] {
  const namespaces = contracts.flatMap(({ compiled }) => compiled?.storage.namespaces ?? [])
  return [...new Set(namespaces.map(({ location }) => location))].sort()
}

/** What is to be committed: the build's layout, and that of each module that has left it, which stays reserved. */
function toCommit(build: Build, before: Committed | undefined): Committed {
  const ofCore = locationsIn(build.facets.filter(({ module }) => !module))
  const listed = build.config.modules.map(({ name }): [string, string[]] => {
    const inits = build.moduleInits.filter(({ module }) => module.name === name).map(({ contract }) => contract)
    const own = locationsIn([...build.facets.filter(({ module }) => module?.name === name), ...inits])
    return [name, own.filter((location) => !ofCore.includes(location))]
  })
  const left = Object.entries(before?.modules ?? {}).filter(([name]) => !listed.some(([other]) => other === name))
  const reserved = Object.entries(before?.layout ?? {}).filter(([one]) => left.some(([, own]) => own.includes(one)))
  const layout = checkBuild(build)
  const modules = [...listed, ...left]
  return {
    version: 1,
    layout: { ...layout, ...Object.fromEntries(reserved.filter(([location]) => !layout[location])) },
    modules: modules.length > 0 ? Object.fromEntries(modules) : undefined,
  }
}

/** How the build's layout differs from the committed one. */
export function compareWithCommitted(build: Build): Comparison {
  const committed = readCommitted(build)
  if (committed) return compareLayouts(committed.layout, toCommit(build, committed).layout, build.config.storage)
  throw new StoaError(`There is no ${LAYOUT_FILE} in ${build.folder}.`, {
    hint: 'Make one with `stoa upgrade layout --write`, and commit it.',
  })
}

/** Makes the build's layout the committed one, and tells how it differs from the one before. */
export function writeCommitted(build: Build): Comparison {
  const before = readCommitted(build)
  const after = toCommit(build, before)
  writeJsonFile(join(build.folder, LAYOUT_FILE), after)
  return compareLayouts(before?.layout ?? {}, after.layout, build.config.storage)
}
