import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as z from 'zod/mini'
import { packageRoot } from '../../package-root.js'
import { type Module, ourModuleNames } from './modules/manifest.js'
import { type ModuleOverride, moduleOverrides, resolveModules } from './modules/resolve.js'
import { commonFields, list, readChecked, text } from './read-checked.js'

/** The file's name, in the working folder. */
export const CONFIG_FILE = 'diamond.json'

/** The entry of `facets` that stands for all of this package's. */
export const ALL_OURS = 'stoa-seasons'

const schema = z.strictObject(
  {
    ...commonFields,
    facets: z.array(text, 'must be a list'),
    modules: z.optional(z.array(text, 'must be a list')),
    remove: list,
  },
  'must hold a JSON object',
)

/** A diamond.json as it is written. */
export type WrittenConfig = z.infer<typeof schema>

/** What the diamond is to be made of, its modules' parts included, and what a cut may do to get there. */
export interface DiamondConfig extends Omit<WrittenConfig, 'modules'> {
  /** Each comes after those that it needs. */
  modules: Module[]
  /** Whether the file has `modules`. Only then is a live module that it leaves out meant to go. */
  listsModules: boolean
  moduleOverrides: ModuleOverride[]
}

/** How an init is to be called. */
export type InitConfig = NonNullable<WrittenConfig['init']>

/** What diamond.json says of storage. */
export type StorageDeclarations = WrittenConfig['storage']

/** The folder's diamond.json, if it has one. */
export function readWrittenConfig(folder: string): WrittenConfig | undefined {
  const path = join(folder, CONFIG_FILE)
  return existsSync(path) ? readChecked({ path, file: CONFIG_FILE }, schema) : undefined
}

/** Where the folder's diamond.json lists an entry: `diamond.json, line 3`. */
export function placeOfEntry(entry: string, folder: string): string {
  const lines = readFileSync(join(folder, CONFIG_FILE), 'utf8').toLowerCase().split('\n')
  const index = lines.findIndex((line) => line.includes(JSON.stringify(entry).toLowerCase()))
  return index < 0 ? CONFIG_FILE : `${CONFIG_FILE}, line ${index + 1}`
}

/** The modules that the folder's diamond.json lists, and all others of ours. */
export function withOurModules(folder: string): string[] {
  return [...ourModuleNames(), ...(readWrittenConfig(folder)?.modules ?? [])]
}

/**
 * The folder's diamond.json if it has one, or else the package's facets. What ours and the modules declare of their
 * own facets always holds. `entries` stands in for the file's `modules`.
 */
export function readConfig(folder: string, entries?: readonly string[]): DiamondConfig {
  const ours = readChecked({ path: join(packageRoot, CONFIG_FILE), file: CONFIG_FILE }, schema)
  const config = readWrittenConfig(folder) ?? { ...ours, modules: undefined }
  const listed = entries ?? config.modules
  const modules = resolveModules(listed ?? [], folder)
  const all = [ours, ...modules, config]
  const facets = config.facets.flatMap((entry) => (entry === ALL_OURS ? ours.facets : entry))
  return {
    ...config,
    modules,
    listsModules: listed !== undefined,
    moduleOverrides: moduleOverrides(modules, ours.facets),
    facets: [...new Set([...facets, ...modules.flatMap((module) => module.facets)])],
    open: [...new Set(all.flatMap(({ open }) => open))],
    guarded: [...new Set(all.flatMap(({ guarded }) => guarded))],
    storage: {
      renamed: Object.assign({}, ...all.map(({ storage }) => storage.renamed)),
      shared: all.flatMap(({ storage }) => storage.shared),
      abandoned: all.flatMap(({ storage }) => storage.abandoned),
      vouched: Object.assign({}, ...all.map(({ storage }) => storage.vouched)),
    },
  }
}
