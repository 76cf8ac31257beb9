import { quote } from '../../../sdk/format.js'
import { controlFault } from '../../../sdk/metadata/names.js'
import { MAX_JSON_BYTES } from '../../../sdk/metadata/reader.js'
import { isRecord } from '../../../sdk/stored.js'
import type { Findings } from '../../input/findings.js'
import type { Entry } from '../../input/folder.js'
import { readJsonFile } from '../../input/json.js'
import { clean, keyOf } from '../../input/text.js'
import { type FileIndex, lastName, stemKey } from './file-index.js'
import { type SeasonFile, seasonFileSchema } from './season-file.js'

type Field = 'name' | 'symbol' | 'description' | 'image' | 'banner' | 'website'

const FIELDS: [RegExp, Field][] = [
  [/^name$/, 'name'],
  [/^symbol$/, 'symbol'],
  [/^description$/, 'description'],
  [/^image(url)?$/, 'image'],
  [/^banner(image)?(url)?$/, 'banner'],
  [/^external(url|link)$/, 'website'],
]

function isEmpty(value: unknown): boolean {
  return !value || (typeof value === 'object' && Object.keys(value).length === 0)
}

/**
 * The settings that another tool's `collection.json` adds to `season.json`'s, with its images as paths in the folder.
 * All else in it is named.
 */
export function readCollectionFile(
  entry: Entry,
  season: SeasonFile,
  images: FileIndex,
  findings: Findings,
): Partial<Record<Field, string>> {
  const { file } = entry
  const document = readJsonFile(entry, MAX_JSON_BYTES, findings)
  if (!document) return {}
  if (!isRecord(document.value)) {
    const message = 'is left out: it does not describe a collection. A list of tokens must be named metadata.json.'
    findings.warnings.push({ file, message })
    return {}
  }
  const found: Partial<Record<Field, string>> = { image: images.withStem(stemKey(entry.name))[0]?.file }
  const unused: string[] = []
  for (const [key, given] of Object.entries(document.value).filter(([, value]) => !isEmpty(value))) {
    const field = FIELDS.find(([pattern]) => pattern.test(keyOf(key)))?.[1]
    const value = typeof given === 'string' ? clean(given) : given
    const place = { file, row: document.rowOf([key]), column: key }
    if (!field || (season[field] !== undefined && season[field] !== value)) unused.push(key)
    else if (typeof value === 'string' && (field === 'image' || field === 'banner')) {
      const image = images.find(lastName(value))
      if (typeof image === 'object') found[field] = image.file
      else if (!found[field]) findings.warnings.push({ ...place, message: `${image} It is left out.` })
    } else {
      const [issue] = seasonFileSchema.shape[field].safeParse(value).error?.issues ?? []
      const isOnChain = field === 'name' || field === 'symbol'
      const message = issue ? `${issue.message}, not ${quote(value)}.` : isOnChain && controlFault(String(value))
      if (message) findings.problems.push({ ...place, message })
      else if (value) found[field] = String(value)
    }
  }
  if (unused.length > 0) {
    const message = `is read without ${unused.join(', ')}. season.json comes first, and is the place for a royalty.`
    findings.warnings.push({ file, message })
  }
  return found
}
