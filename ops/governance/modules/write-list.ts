// Changes `modules` in diamond.json, and nothing else in it.
import { existsSync, readFileSync, realpathSync } from 'node:fs'
import { join } from 'node:path'
import { findNodeAtLocation, type Node, parseTree, visit } from 'jsonc-parser'
import { replaceFile } from '../../files/replace-file.js'
import { Findings } from '../../input/findings.js'
import { withPlainSpaces } from '../../input/json.js'
import { decodeText } from '../../input/text.js'
import { ALL_OURS, CONFIG_FILE } from '../compile/config.js'

const NEW_FILE = `{\n  "version": 1,\n  "facets": ["${ALL_OURS}"]\n}\n`

/** `text` is a diamond.json that has been read without a problem. Its comments and its layout stay. */
export function withModules(text: string, entries: readonly string[]): string {
  const tree = parseTree(withPlainSpaces(text), [], { allowTrailingComma: true }) as Node
  const facets = findNodeAtLocation(tree, ['facets'])?.parent as Node
  // What stands before `"facets"` on its line, with the line's break.
  const lead = /\r?\n[^\S\r\n]*$/.exec(text.slice(0, facets.offset))?.[0]
  const items = entries.map((entry) => JSON.stringify(entry)).join(', ')
  const old = findNodeAtLocation(tree, ['modules'])
  if (!old) return `${text.slice(0, facets.offset)}"modules": [${items}],${lead ?? ' '}${text.slice(facets.offset)}`

  const oldText = text.slice(old.offset, old.offset + old.length)
  const comments: string[] = []
  visit(oldText, { onComment: (offset, length) => void comments.push(oldText.slice(offset, offset + length)) })
  const lines = [...comments, items].map((line) => `${lead ?? '\n'}  ${line}`).join('')
  const list = comments.length === 0 ? `[${items}]` : `[${lines}${lead ?? '\n'}]`
  return text.slice(0, old.offset) + list + text.slice(old.offset + old.length)
}

/** Writes the list into the folder's diamond.json, which is made if there is none, and gives its path. */
export function writeModules(folder: string, entries: readonly string[]): string {
  const path = join(folder, CONFIG_FILE)
  const isThere = existsSync(path)
  const text = isThere ? (decodeText(readFileSync(path), CONFIG_FILE, new Findings()) as string) : NEW_FILE
  replaceFile(isThere ? realpathSync(path) : path, withModules(text, entries))
  return path
}
