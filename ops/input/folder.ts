import { type Dirent, readdirSync, realpathSync, statSync } from 'node:fs'
import { isAbsolute, join, relative, sep } from 'node:path'
import { StoaError } from '../../sdk/errors.js'
import type { Findings, InputFile } from './findings.js'
import { readFault } from './text.js'

/** A file or folder. `file` is its path from the top folder, with `/` and composed accents. */
export interface Entry extends InputFile {
  name: string
  isFolder: boolean
}

const LITTER =
  /^(\.|~\$)|~$|^(thumbs\.db|ehthumbs\.db|desktop\.ini|__macosx|@eadir|\$recycle\.bin|icon\r)$|:zone\.identifier$/i

/** Whether `path` is `folder` or lies in it. */
export function isWithin(folder: string, path: string): boolean {
  const steps = relative(folder, path)
  return steps.split(sep)[0] !== '..' && !isAbsolute(steps)
}

function compare<Value>(a: Value, b: Value): number {
  return a < b ? -1 : a > b ? 1 : 0
}

/** Sorts as a person would: `2` before `10`, in any case. It is the same on every machine, unlike a locale's order. */
export function inNaturalOrder<Item>(items: Iterable<Item>, nameOf: (item: Item) => string): Item[] {
  const keyed = Array.from(items, (item) => {
    const name = nameOf(item)
    const plain = name.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase()
    const key = plain.replace(/\.(?=[a-z]\w*$)/, '\0').replace(/\d+/g, (digits) => digits.padStart(32, '0'))
    return { item, name, key }
  })
  return keyed.sort((a, b) => compare(a.key, b.key) || compare(a.name, b.name)).map(({ item }) => item)
}

/** A folder that a person gave as input. Its listings skip what systems leave behind, and never lead out of it. */
export class InputFolder {
  /** The real path. */
  readonly root: string
  readonly #findings: Findings
  readonly #encoding: string | undefined

  /** `encoding` is that of its text files, where they are not Unicode. */
  constructor(path: string, findings: Findings, encoding?: string) {
    try {
      this.root = realpathSync(path)
    } catch (cause) {
      throw new StoaError(`The folder ${path} ${readFault(cause)}`, { cause })
    }
    if (!statSync(this.root).isDirectory()) throw new StoaError(`${path} is a file, not a folder.`)
    this.#findings = findings
    this.#encoding = encoding
  }

  /** What is in the folder, or in one of its folders, in natural order. */
  list(parent: InputFile = { path: this.root, file: '' }): Entry[] {
    const entries = new Map<string, Entry>()
    for (const found of readdirSync(parent.path, { withFileTypes: true })) {
      if (LITTER.test(found.name)) continue
      const name = found.name.normalize('NFC')
      const file = parent.file ? `${parent.file}/${name}` : name
      const path = join(parent.path, found.name)
      const kind = entries.has(name) ? 'is there twice, with its accents in two forms.' : this.#kindOf(found, path)
      if (typeof kind === 'string') this.#findings.problems.push({ file, message: kind })
      else entries.set(name, { name, file, path, encoding: this.#encoding, ...kind })
    }
    return inNaturalOrder(entries.values(), ({ name }) => name)
  }

  /** Everything below a folder. */
  walk(parent?: InputFile): Entry[] {
    return this.list(parent).flatMap((entry) => (entry.isFolder ? [entry, ...this.walk(entry)] : [entry]))
  }

  #kindOf(found: Dirent, path: string): { isFolder: boolean } | string {
    if (found.isFile() || found.isDirectory()) return { isFolder: found.isDirectory() }
    if (!found.isSymbolicLink()) return 'is not an ordinary file.'
    try {
      const target = realpathSync(path)
      if (!isWithin(this.root, target)) return 'is a link out of the folder. Copy the file in.'
      return statSync(target).isFile() ? { isFolder: false } : 'is a link to something other than a file.'
    } catch {
      return 'is a link that leads nowhere.'
    }
  }
}
