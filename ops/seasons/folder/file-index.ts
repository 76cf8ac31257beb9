import { posix } from 'node:path'
import { quote } from '../../../sdk/format.js'
import type { Entry } from '../../input/folder.js'
import { MEDIA_TYPES, splitName } from '../../input/media-types.js'
import { clean, parseId } from '../../input/text.js'

/** What `7.png`, `007.PNG` and `7.json` have in common. */
export function stemKey(name: string): string {
  const { stem } = splitName(name)
  return String(parseId(stem) ?? stem.toLowerCase())
}

/** The file name at the end of another tool's link. */
export function lastName(link: string): string {
  const name = link.replace(/[?#].*$/s, '').replace(/^.*[/\\]/s, '')
  try {
    return decodeURIComponent(name)
  } catch {
    return name
  }
}

type Spelling = (path: string) => string

const stem: Spelling = (path) => stemKey(posix.basename(path))

/** Ever looser spellings of a path. Two that share one are taken for the same file, if none is closer. */
const SPELLINGS: Spelling[] = [
  (path) => path,
  (path) => path.replace(/^images?\//i, ''),
  (path) => path.replace(/^images?\//i, '').toLowerCase(),
  (path) => posix.basename(path),
  (path) => posix.basename(path).toLowerCase(),
  (path) => `${stem(path)}.${MEDIA_TYPES.get(splitName(path).extension)?.extension ?? splitName(path).extension}`,
]

/** Finds files by the names that people type for them. */
export class FileIndex {
  readonly #entries: readonly Entry[]
  readonly #bySpelling = new Map<Spelling, Map<string, Entry[]>>()

  constructor(entries: readonly Entry[]) {
    this.#entries = entries
  }

  /** The files with this name, whatever their extensions. */
  withStem(key: string): Entry[] {
    return this.#spelled(stem).get(key) ?? []
  }

  /** The one file that a name means, or why there is none. Case, leading zeros and the extension may be left off. */
  find(name: string): Entry | string {
    const path = posix.normalize(clean(name).replaceAll('\\', '/'))
    if (/^(\.\.(\/|$)|\/|~\/|[a-z]+:\/)/i.test(path))
      return `${quote(name)} is a link out of the folder. Copy the file in.`
    const closest = SPELLINGS.find((spelling) => this.#spelled(spelling).has(spelling(path)))
    const found = (closest && this.#spelled(closest).get(closest(path))) ?? this.withStem(stem(`${path}.x`))
    if (found.length > 1) return `${quote(name)} could be ${found.map(({ file }) => file).join(' or ')}.`
    return found[0] ?? `${quote(name)} is not in the folder.`
  }

  /** Made when first needed: most seasons name every file exactly. */
  #spelled(spelling: Spelling): Map<string, Entry[]> {
    const known = this.#bySpelling.get(spelling)
    if (known) return known
    const files = new Map<string, Entry[]>()
    for (const entry of this.#entries) {
      const key = spelling(entry.file)
      files.set(key, [...(files.get(key) ?? []), entry])
    }
    this.#bySpelling.set(spelling, files)
    return files
  }
}
