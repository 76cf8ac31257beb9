// A Foundry project's remappings, from where forge takes them: remappings.txt, foundry.toml, and the folders in lib/.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join, posix } from 'node:path'
import { StoaError } from '../../../../sdk/errors.js'
import { defaultProfile } from './settings.js'
import { OURS } from './sources.js'

interface Remapping {
  context: string
  prefix: string
  target: string
}

/** Our sources keep our OpenZeppelin, whatever the project's is. Of two that match, solc takes the longer context. */
const KEEP_OURS = [OURS, '@openzeppelin/contracts/'].map((context) => `${context}:@openzeppelin/=@openzeppelin/`)
/** Libraries hold their own, and may link back to themselves. */
const MAX_DEPTH = 4

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false
const readIfAny = (path: string): string => (existsSync(path) ? readFileSync(path, 'utf8') : '')

function listIn(profile: string, key: string): string[] | undefined {
  const start = new RegExp(`^\\s*${key}\\s*=\\s*\\[`, 'm').exec(profile)
  if (!start) return undefined
  const items: string[] = []
  for (const [token, , item] of profile.slice(start.index + start[0].length).matchAll(/(["'])(.*?)\1|#.*|\]/g)) {
    if (token === ']') break
    if (item !== undefined) items.push(item)
  }
  return items
}

/** The folders in which a Foundry project installs other teams' code. */
export function libraryFolders(folder: string): string[] {
  const libs = listIn(defaultProfile(folder), 'libs') ?? ['lib']
  return libs.map((path) => posix.join(path, '.')).filter((path) => !path.endsWith('node_modules'))
}

function parse(line: string, file: string, base: string): Remapping {
  const [, context = '', prefix, path] = /^(?:([^:=]*):)?([^=]+?)\s*=\s*(.+)$/.exec(line) ?? []
  if (!prefix || !path) throw new StoaError(`${file} has the remapping "${line}", which is not prefix=path.`)
  const target = posix.isAbsolute(path) ? path : posix.join(base, path)
  // As forge does, where only one side ends as a folder.
  const end = (text: string): string => (/(\/|\.sol)$/.test(text) ? text : `${text}/`)
  return {
    context: context && posix.join(base, context),
    prefix: end(prefix),
    target: end(target).replace(/^\.\//, ''),
  }
}

/** Where forge points a library's name: at src/, at contracts/ if all its sources are there, or else at its root. */
function sourcesOf(library: string): string {
  if (isFolder(join(library, 'src'))) return 'src/'
  if (!isFolder(join(library, 'contracts'))) return ''
  const hasSources = (path: string): boolean =>
    isFolder(path) && readdirSync(path, { recursive: true, encoding: 'utf8' }).some((file) => file.endsWith('.sol'))
  const others = readdirSync(library).filter((name) => !/^(contracts|tests?|lib|node_modules|\..*)$/.test(name))
  return others.some((name) => hasSources(join(library, name))) ? '' : 'contracts/'
}

/** Those of the project at `base`, the one that wins first. */
function gather(folder: string, base: string, depth: number): Remapping[] {
  const root = join(folder, base)
  const profile = defaultProfile(root)
  const lines = readIfAny(join(root, 'remappings.txt'))
    .split('\n')
    .map((line) => line.trim())
  const written = [
    ...lines
      .filter((line) => !/^(#|\/\/|$)/.test(line))
      .map((line) => parse(line, posix.join(base, 'remappings.txt'), base)),
    ...(listIn(profile, 'remappings') ?? []).map((line) => parse(line, posix.join(base, 'foundry.toml'), base)),
  ]
  if (depth === MAX_DEPTH || /^\s*auto_detect_remappings\s*=\s*false/m.test(profile)) return written

  const libraries = libraryFolders(root)
    .filter((lib) => isFolder(join(root, lib)))
    .flatMap((lib) => readdirSync(join(root, lib)).map((name) => posix.join(base, lib, name)))
    .filter((path) => isFolder(join(folder, path)))
  const found = libraries.map((path) => {
    return { context: '', prefix: `${posix.basename(path)}/`, target: `${path}/${sourcesOf(join(folder, path))}` }
  })
  const implied = [...found, ...libraries.flatMap((path) => gather(folder, path, depth + 1))]
  // A library must not hide one of the project's own folders.
  return [...written, ...implied.filter(({ prefix }) => !isFolder(join(folder, prefix)))]
}

/** The folder's remappings, as solc takes them. This package is found by its name, wherever they put it. */
export function readRemappings(folder: string): string[] {
  const all = gather(folder, '', 0)
  const remappings = all
    .filter((one) => all.find(({ context, prefix }) => context === one.context && prefix === one.prefix) === one)
    .filter(({ prefix, target }) => !prefix.startsWith(OURS) && target !== `node_modules/${prefix}`)
    .map(({ context, prefix, target }) => `${context}:${prefix}=${target.replace(`node_modules/${OURS}`, OURS)}`)
  return remappings.length > 0 ? [...remappings, ...KEEP_OURS] : []
}
