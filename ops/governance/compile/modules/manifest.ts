// module.json: what a module is made of.
import { existsSync, readdirSync } from 'node:fs'
import { basename, dirname, join, posix } from 'node:path'
import * as z from 'zod/mini'
import { StoaError } from '../../../../sdk/errors.js'
import { quote } from '../../../../sdk/format.js'
import { ProblemsError } from '../../../../sdk/problems.js'
import { packageRoot } from '../../../package-root.js'
import { commonFields, readChecked, text } from '../read-checked.js'
import { findSource, OURS, sourceName } from '../solc/sources.js'

const FILE = 'module.json'
const FOLDER = 'src/modules'
const NAME = /^[a-z][a-z0-9-]{0,39}$/

const name = text.check(z.regex(NAME, 'must be up to 40 small letters, digits and hyphens, starting with a letter'))
const source = text.check(z.regex(/\.sol(:\w+)?$/, 'must be a source, such as Streak.sol or All.sol:Streak'))
const listOf = <Item extends z.ZodMiniType>(item: Item) => z._default(z.array(item, 'must be a list'), [])

const schema = z.strictObject(
  {
    ...commonFields,
    name,
    description: text.check(z.regex(/^\P{C}*$/u, 'must be one line of text')),
    needs: listOf(name),
    after: listOf(name),
    facets: z.array(source, 'must be a list').check(z.minLength(1, 'must name a facet')),
    inUse: text.check(z.regex(/^[A-Za-z_$][\w$]*\(\)$/, 'must be a view with no arguments, such as streakCount()')),
    interfaces: listOf(source),
    contracts: listOf(source),
  },
  'must hold a JSON object',
)

/** A manifest, with its sources named as diamond.json would name them. */
export interface Module extends z.infer<typeof schema> {
  /** How diamond.json lists it: one of ours by its name, and any other by its folder. */
  entry: string
  /** The manifest, for messages. */
  file: string
}

/** What is remembered of a module once its manifest is gone. */
export type ModuleMark = Pick<Module, 'name' | 'inUse' | 'needs'>

/** The mark of the module among these that has a facet of this name. */
export function markOfFacet(facet: string, modules: readonly Module[]): ModuleMark | undefined {
  const module = modules.find(({ facets }) => facets.some((entry) => contractNameOf(entry) === facet))
  return module && { name: module.name, inUse: module.inUse, needs: module.needs }
}

/** The name of the contract that `Streak.sol` or `All.sol:Streak` stands for. */
export function contractNameOf(entry: string): string {
  return /\.sol:(\w+)$/.exec(entry)?.[1] ?? basename(entry, '.sol')
}

/** The names of the package's modules. */
export function ourModuleNames(): string[] {
  const folder = join(packageRoot, FOLDER)
  return readdirSync(folder)
    .filter((one) => existsSync(join(folder, one, FILE)))
    .sort()
}

/** The manifest's name as a source. A bare name is always one of ours, whatever folders there are. */
function findManifest(entry: string, folder: string): string {
  const names = ourModuleNames()
  if (names.includes(entry)) return `${OURS}${FOLDER}/${entry}/${FILE}`
  const path = entry.replaceAll('\\', '/')
  const file = sourceName(posix.basename(path) === FILE ? path : posix.join(path, FILE), folder)
  if (findSource(file, folder)) return file
  const lacks = path.includes('/') ? `${file} was not found` : `stoa-seasons has ${names.join(', ')}`
  throw new StoaError(`There is no module ${quote(entry)}: ${lacks}.`, {
    hint: `Give a module of your own by the folder that holds its ${FILE}, such as ./modules/streaks.`,
  })
}

/** Reads a module by its name, if it is ours, or by its folder, here or in an installed package. */
export function readModule(entry: string, folder: string): Module {
  const file = findManifest(entry, folder)
  const manifest = readChecked({ path: findSource(file, folder) as string, file }, schema)
  const faults: { column: string; message: string }[] = []
  const place = (column: string, listed: string): string => {
    const named = posix.join(dirname(file), listed.replaceAll('\\', '/'))
    const isThere = findSource(named.replace(/:\w+$/, ''), folder)
    if (!isThere) faults.push({ column, message: `names ${listed}, which is not in the module's folder.` })
    return named
  }
  const placeAll = (key: 'facets' | 'interfaces' | 'contracts'): string[] => manifest[key].map((one) => place(key, one))
  const isOurs = file === `${OURS}${FOLDER}/${manifest.name}/${FILE}`
  const module = {
    ...manifest,
    entry: isOurs ? manifest.name : entry,
    file,
    facets: placeAll('facets'),
    interfaces: placeAll('interfaces'),
    contracts: placeAll('contracts'),
    init: manifest.init && { ...manifest.init, contract: place('init', manifest.init.contract) },
  }

  if (!isOurs && ourModuleNames().includes(module.name)) {
    faults.push({ column: 'name', message: `is ${module.name}, which stoa-seasons has. Choose another.` })
  }
  const facets = module.facets.map(contractNameOf)
  for (const column of ['overrides', 'open', 'guarded'] as const) {
    for (const stray of module[column].filter((one) => !facets.some((facet) => one.startsWith(`${facet}.`)))) {
      faults.push({
        column,
        message: `has ${quote(stray)}, which is not Facet.function of one of this module's facets.`,
      })
    }
  }
  if (faults.length === 0) return module
  throw new ProblemsError(
    file,
    faults.map((fault) => ({ file, ...fault })),
  )
}

let ours: Module[] | undefined

/** The package's modules. */
export function ourModules(): readonly Module[] {
  ours ??= ourModuleNames().map((one) => readModule(one, packageRoot))
  return ours
}
