import { MAX_JSON_BYTES } from '../../../sdk/metadata/reader.js'
import { isRecord } from '../../../sdk/stored.js'
import type { Findings } from '../../input/findings.js'
import type { Entry } from '../../input/folder.js'
import { type JsonDocument, readJsonFile } from '../../input/json.js'
import { roleOf } from '../../input/media-types.js'
import { MAX_TABLE_BYTES } from '../../input/table.js'
import { clean, keyOf, parseId } from '../../input/text.js'
import { checkFields, type Draft } from './draft.js'
import { stemKey } from './file-index.js'
import { idInName } from './number-images.js'
import { tooManyFault } from './scan.js'

const STANDARD = ['name', 'description', 'image', 'animation_url', 'external_url', 'background_color', 'attributes']
const KNOWN_KEYS = new Map(
  [...STANDARD, 'trait_type', 'value', 'display_type', 'max_value'].map((key) => [keyOf(key), key]),
)

/** The value with its text trimmed and its keys in order, so that how it was saved changes no CID. */
function tidied(value: unknown): unknown {
  if (typeof value === 'string') return clean(value)
  if (Array.isArray(value)) return value.map(tidied)
  if (!isRecord(value)) return value
  const fields = Object.entries(value).map(([key, item]) => [KNOWN_KEYS.get(keyOf(key)) ?? key, tidied(item)] as const)
  return Object.fromEntries(fields.sort(([a], [b]) => (a < b ? -1 : 1)))
}

function linksToMedia(value: unknown): boolean {
  if (typeof value === 'string') return value.startsWith('ipfs://') || roleOf(value) !== undefined
  return typeof value === 'object' && value !== null && Object.values(value).some(linksToMedia)
}

class JsonDrafts {
  readonly drafts: Draft[] = []
  readonly #dropped = new Set<string>()
  readonly #findings: Findings

  constructor(findings: Findings) {
    this.#findings = findings
  }

  /** Adds a file's one token, or the token at `index` of its list. */
  add(entry: Entry, document: JsonDocument, index?: number): void {
    const { file, name } = entry
    const top = index === undefined ? [] : [index]
    const at: Draft['at'] = (field) => {
      const path = field.split(/[.[\]]+/).filter(Boolean)
      const row = document.rowOf([...top, ...path.map((step) => parseId(step) ?? step)])
      return { file, row, column: field === 'id' ? undefined : field }
    }
    const json = tidied(index === undefined ? document.value : (document.value as unknown[])[index])
    if (!isRecord(json)) {
      this.#findings.problems.push({ ...at(''), message: 'must hold a JSON object for each token.' })
      return
    }

    const extras: Record<string, unknown> = Object.create(null)
    for (const [key, value] of Object.entries(json).filter(([key]) => !STANDARD.includes(key))) {
      if (!linksToMedia(value)) extras[key] = value
      else if (!this.#dropped.has(key) && this.#dropped.add(key)) {
        const message = 'is outside the standard and has links that would lead nowhere. It is left out of every token.'
        this.#findings.warnings.push({ ...at(key), message })
      }
    }
    const link = (value: unknown): string | undefined => (typeof value === 'string' && value ? value : undefined)
    const id = index === undefined ? idInName(entry) : parseId(String(json.tokenId ?? json.id ?? json.edition))
    const stem = index === undefined ? stemKey(name) : String(id ?? '')
    const fields = checkFields(json, at, this.#findings)
    this.drafts.push({ at, id, stem, image: link(json.image), animation: link(json.animation_url), fields, extras })
  }
}

/** Reads the JSON that another tool wrote: a file a token, or one list such as HashLips' `_metadata.json`. */
export function readTokenJson(files: readonly Entry[], findings: Findings): Draft[] {
  const read = new JsonDrafts(findings)
  for (const entry of files) {
    const isList = /^_?metadata\.json$/i.test(entry.name)
    const document = readJsonFile(entry, isList ? MAX_TABLE_BYTES : MAX_JSON_BYTES, findings)
    if (!document) {
      // It still claims its image and its id, so that one fault is reported once.
      const id = idInName(entry)
      read.drafts.push({ at: () => ({ file: entry.file }), id, stem: stemKey(entry.name), fields: { attributes: [] } })
    } else if (isList && Array.isArray(document.value)) {
      const fault = tooManyFault(document.value.length, 'entries')
      if (fault) findings.problems.push({ file: entry.file, message: fault })
      else for (const index of document.value.keys()) read.add(entry, document, index)
    } else read.add(entry, document)
  }
  return read.drafts
}
