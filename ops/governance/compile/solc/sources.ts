// A source has one name wherever the package is installed: ours begin `stoa-seasons/`, another package's begin with
// its name, and a team's own are paths from its folder.
import { createHash } from 'node:crypto'
import { readFileSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { isAbsolute, join, relative, resolve, sep } from 'node:path'
import { isWithin } from '../../../input/folder.js'
import { packageRoot } from '../../../package-root.js'

/** The start of the names of this package's sources. */
export const OURS = 'stoa-seasons/'

const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false

function packageFolders(from: string): string[] {
  return createRequire(join(from, 'package.json')).resolve.paths('any') ?? []
}

/** Where a source is. Our own dependencies come first, so that a team's facet is built against what ours are. */
export function findSource(name: string, folder: string): string | undefined {
  if (name.startsWith(OURS)) return [join(packageRoot, name.slice(OURS.length))].find(isFile)
  const roots = [folder, ...packageFolders(packageRoot), ...packageFolders(folder)]
  return roots.map((root) => resolve(root, name)).find(isFile)
}

/** The name of the source that a path in diamond.json stands for. */
export function sourceName(path: string, folder: string): string {
  const file = resolve(folder, path)
  if (!isFile(file)) return path
  const from = (root: string): string => relative(root, file).replaceAll(sep, '/')
  if (isWithin(packageRoot, file) && !from(packageRoot).startsWith('node_modules/')) return OURS + from(packageRoot)
  const name = isWithin(folder, file) ? from(folder) : file.replaceAll(sep, '/')
  return isAbsolute(name) ? name : name.replace(/^node_modules\//, '')
}

/** Whether a source is another team's: in node_modules, or in a folder of its own in one of `libraries`. */
export function isInstalled(name: string, folder: string, libraries: readonly string[]): boolean {
  if (name.startsWith(OURS)) return false
  if (libraries.some((lib) => name.startsWith(`${lib}/`) && name.includes('/', lib.length + 1))) return true
  return name.split('/').includes('node_modules') || !isFile(resolve(folder, name))
}

/** A source's text, or undefined if there is no such file. */
export function readSource(name: string, folder: string): string | undefined {
  const file = findSource(name, folder)
  return file && readFileSync(file, 'utf8').replace(/^\ufeff/, '')
}

/** Stands for a text in a cache. */
export function fingerprint(text: string): string {
  return createHash('sha256').update(text).digest('hex')
}
