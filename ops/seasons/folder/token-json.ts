import { quote } from '../../../sdk/format.js'
import { MAX_JSON_BYTES } from '../../../sdk/metadata/reader.js'
import { isRecord } from '../../../sdk/stored.js'
import { Findings } from '../../input/findings.js'
import type { Entry } from '../../input/folder.js'
import { type JsonDocument, readJsonFile } from '../../input/json.js'
import { roleOf } from '../../input/media-types.js'
import { MAX_TABLE_BYTES } from '../../input/table.js'
import { keyOf, parseId } from '../../input/text.js'
import { standardAttributes } from './attributes.js'
import { checkFields, type Draft, hasControl, warnOnce } from './draft.js'
import { doubtOf, hasStaleLink } from './extras.js'
import { stemKey } from './file-index.js'
import { STANDARD, tidyFields } from './json-fields.js'
import { type Listed, listedTokens } from './json-list.js'
import { idInName } from './number-images.js'
import { JSON_LIST, tooManyFault } from './scan.js'

const IMAGE_KEY = /^(image(url|uri|file|path|name)|file(name|path)?)$/

function hasRoundedNumber(value: unknown): boolean {
  if (typeof value === 'number') return Math.abs(value) > Number.MAX_SAFE_INTEGER
  return typeof value === 'object' && value !== null && Object.values(value).some(hasRoundedNumber)
}

function extrasOf(json: Record<string, unknown>, at: Draft['at'], findings: Findings): Record<string, unknown> {
  const extras: Record<string, unknown> = Object.create(null)
  for (const [key, value] of Object.entries(json).filter(([key]) => !STANDARD.includes(key))) {
    const isStale = hasStaleLink(value, key)
    if (!isStale) extras[key] = value
    const message = isStale
      ? 'is outside the standard and has links that would lead nowhere. It is left out of every token.'
      : hasRoundedNumber(value)
        ? 'has a number so long that its last digits may change. Put it in quotes to keep them.'
        : doubtOf(key, json)
    if (message) warnOnce(findings, key, () => ({ ...at(key), message }))
  }
  return extras
}

/** The id in the first of these fields that a token has. */
function idIn(json: Record<string, unknown>, keys: readonly string[]): number | undefined {
  const given = keys.map((key) => Object.entries(json).find(([name]) => keyOf(name) === key)?.[1])
  return parseId(String(given.find((value) => value !== undefined && value !== null)))
}

/** A token's id, and the name to find its image by. A file's name or a map's key comes before the token's own word. */
function identify(entry: Entry, { path, key }: Listed, json: Record<string, unknown>): Pick<Draft, 'id' | 'stem'> {
  if (path.length === 0) return { id: idInName(entry) ?? idIn(json, ['tokenid']), stem: stemKey(entry.name) }
  const stem = key === undefined ? undefined : stemKey(key)
  const id = parseId(stem ?? '') ?? idIn(json, ['tokenid', 'id', 'edition'])
  return { id, stem: stem ?? String(id ?? '') }
}

function toDraft(entry: Entry, document: JsonDocument, listed: Listed, findings: Findings): Draft[] {
  const at: Draft['at'] = (field) => {
    const path = field.split(/[.[\]]+/).filter(Boolean)
    const row = document.rowOf([...listed.path, ...path.map((step) => parseId(step) ?? step)])
    return { file: entry.file, row, column: field === 'id' ? undefined : field }
  }
  const refuse = (field: string, message: string): void => void findings.problems.push({ ...at(field), message })
  if (!isRecord(listed.value)) {
    refuse('', 'must hold a JSON object for each token.')
    return []
  }
  const json = tidyFields(listed.value, refuse)
  json.attributes = standardAttributes(json.attributes, (message) =>
    warnOnce(findings, message, () => ({ ...at('attributes'), message })),
  )
  if (typeof json.name === 'number') json.name = String(json.name)
  const link = (field: string): string | undefined => {
    const value = json[field]
    if (value && typeof value !== 'string') refuse(field, `must be a link or a file's name, not ${quote(value)}.`)
    return typeof value === 'string' && value ? value : undefined
  }
  const alias = Object.entries(json).find(
    ([key, value]) => IMAGE_KEY.test(keyOf(key)) && roleOf(`${value}`) === 'image',
  )
  const image = link('image') ?? (alias && link(alias[0]))
  if (alias && !json.image) delete json[alias[0]]

  const fields = checkFields(json, at, findings)
  for (const field of ['name', 'description', 'attributes'] as const) {
    if (hasControl(fields[field])) refuse(field, 'has a control character.')
  }
  if (hasRoundedNumber(fields.attributes)) refuse('attributes', 'has a number too long to keep. Put it in quotes.')
  const { id, stem } = identify(entry, listed, json)
  const claimed = idIn(json, ['tokenid', 'id'])
  const extras = extrasOf(json, at, findings)
  return [{ at, id, stem, claimed, image, animation: link('animation_url'), fields, extras }]
}

function readFile(entry: Entry, findings: Findings): Draft[] {
  const { file, name } = entry
  const isList = JSON_LIST.test(name)
  const document = readJsonFile(entry, isList ? MAX_TABLE_BYTES : MAX_JSON_BYTES, findings)
  // It still claims its image and its id, so that one fault is reported once.
  if (!document) return [{ at: () => ({ file }), id: idInName(entry), stem: stemKey(name), fields: { attributes: [] } }]
  const list = isList ? listedTokens(document.value) : undefined
  if (!list) {
    const isToken = isRecord(document.value) && Object.keys(document.value).some((key) => /^image/i.test(key))
    if (!isList || isToken) return toDraft(entry, document, { path: [], value: document.value }, findings)
    findings.problems.push({ file, message: 'must hold a list of tokens, or an object with a token for each id.' })
    return []
  }
  const fault = tooManyFault(list.tokens.length, 'entries')
  if (fault) findings.problems.push({ file, message: fault })
  if (list.unread.length > 0) {
    const message = `is read for its tokens alone, without ${list.unread.join(', ')}. The season's own settings go in season.json.`
    findings.warnings.push({ file, message })
  }
  return fault ? [] : list.tokens.flatMap((listed) => toDraft(entry, document, listed, findings))
}

function summary(drafts: readonly Draft[]): string {
  return `${drafts.map(({ fields }) => JSON.stringify(fields)).sort()}`
}

/**
 * Reads the JSON that another tool wrote: a file a token, or one list such as HashLips' `_metadata.json`. `spare` lists
 * are not used, and are named if they say something else. Nothing if a list holds no token that can be read.
 */
export function readTokenJson(
  files: readonly Entry[],
  spare: readonly Entry[],
  findings: Findings,
): Draft[] | undefined {
  const drafts = files.flatMap((entry) => readFile(entry, findings))
  for (const entry of spare.filter((list) => summary(readFile(list, new Findings())) !== summary(drafts))) {
    const used = files.length > 1 ? "the tokens' own JSON files" : files[0]?.file
    findings.warnings.push({ file: entry.file, message: `is not read, and differs from ${used}. Keep what is right.` })
  }
  return drafts.length === 0 && findings.problems.length > 0 ? undefined : drafts
}
