import { posix } from 'node:path'
import { quote } from '../../sdk/metadata/problems.js'
import type { Entry } from '../input/folder.js'
import { clean, parseId } from '../input/text.js'
import { MEDIA_TYPES, splitName } from './media-types.js'

/** What `7.png`, `007.PNG` and `7.json` have in common. */
export function stemKey(name: string): string {
  const { stem } = splitName(name)
  return String(parseId(stem) ?? stem.toLowerCase())
}

/** Ever looser spellings of a path. Two files that share one are taken for the same, if none is closer. */
function spellings(path: string): string[] {
  const name = posix.basename(path)
  const { extension } = splitName(name)
  const type = MEDIA_TYPES.get(extension)?.extension ?? extension
  return [path, path.toLowerCase(), name, name.toLowerCase(), `${stemKey(name)}.${type}`]
}

/** Finds files by the names that people type for them. */
export class FileIndex {
  readonly #files = new Map<string, Entry[]>()

  constructor(entries: readonly Entry[]) {
    for (const entry of entries) {
      const inArtFolder = entry.file.slice(entry.file.indexOf('/') + 1)
      const keys = spellings(entry.file).map((spelling, rank) => `${rank}/${spelling}`)
      for (const key of new Set([...keys, `0/${inArtFolder}`, `stem/${stemKey(entry.name)}`])) {
        const files = this.#files.get(key) ?? []
        files.push(entry)
        this.#files.set(key, files)
      }
    }
  }

  /** The files with this name, whatever their extensions. */
  withStem(key: string): Entry[] {
    return this.#files.get(`stem/${key}`) ?? []
  }

  /** The one file that a name means, or why there is none. Case, leading zeros and the extension may be left off. */
  find(name: string): Entry | string {
    const path = posix.normalize(clean(name).replaceAll('\\', '/'))
    if (/^(\.\.(\/|$)|\/|~\/|[a-z]+:\/)/i.test(path))
      return `${quote(name)} is a link out of the folder. Copy the file in.`
    const matches = spellings(path).map((spelling, rank) => this.#files.get(`${rank}/${spelling}`))
    const found = matches.find(Boolean) ?? this.withStem(stemKey(`${posix.basename(path)}.x`))
    if (found.length > 1) return `${quote(name)} could be ${found.map(({ file }) => file).join(' or ')}.`
    return found[0] ?? `${quote(name)} is not in the folder.`
  }
}
