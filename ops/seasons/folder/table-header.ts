import type { Findings } from '../../input/findings.js'
import { columnLetter, type Row } from '../../input/table.js'
import { keyOf } from '../../input/text.js'

/** What a table's columns hold, by their indexes. */
export interface Columns {
  fields: Map<string, number>
  traits: Map<string, number>
  /** Traits whose name stands in one cell and whose value in another. */
  pairs: { name: number; value: number }[]
}

const FIELDS: [RegExp, string][] = [
  [/^(token)?id$/, 'id'],
  [/^(image)?file(name)?$|^image$/, 'image'],
  [/^name$/, 'name'],
  [/^description$/, 'description'],
  [/^external(url|link)$/, 'external_url'],
  [/^animation(url|file)?$/, 'animation_url'],
  [/^backgroundcolou?r$/, 'background_color'],
  [/^youtubeurl$/, 'youtube_url'],
]
const OTHER_IMAGE = /^(image(url|uri|path|name|link)|filepath)$/
const OTHER_ID = /^(edition|token(number|no)?|number|no\.?|index|#)$/

/** Headers that are traits, but were probably meant as a field. */
const NEAR_MISSES: [RegExp, string][] = [
  [/^desc?$|^d[ei]sc?r|^(nft|item|token)description$/, 'description'],
  [/^(title|(nft|item|token)name|names|nmae)$/, 'name'],
  [/^ext.*(url|link|uri)$/, 'external_url'],
  [/^(animation|video|audio)(uri|url|link|file)$/, 'animation_url'],
]
/** What other tools take as an instruction, and do not show. */
const SETTING = /^((max|total)?supply|quantity|price|royalt|sellerfee|unlockable|dna$|compiler$|displaytype|maxvalue)/

const TRAIT = /^(?:attributes?|properties|traits?)[\s_]*(?:\[[\s_]*(.+?)[\s_]*\]|[.:/]\s*(\D.*))$/is
/** `trait_type`, `Trait 1 Value`, `attributes/0/trait_type`: the pair's number, and which half it is. */
const HALF = /^(?:(?:attributes?|properties|traits?)(\d*)(traittype|type|name|value)|value)(\d*)$/

function namedField(header: string): string | undefined {
  return FIELDS.find(([pattern]) => pattern.test(keyOf(header)))?.[1]
}

/** Each column's field, if it has one. Other tools' headers count only where ours are absent. */
function fieldsOf(cells: readonly string[]): (string | undefined)[] {
  const fields = cells.map(namedField)
  const claim = (pattern: RegExp, field: string): void => {
    const [index, ...others] = [...cells.keys()].filter((at) => pattern.test(keyOf(cells[at] ?? '')))
    if (index !== undefined && others.length === 0) fields[index] = field
  }
  if (!fields.includes('image')) claim(OTHER_IMAGE, 'image')
  if (fields.includes('name') && !fields.includes('id') && !fields.includes('image')) claim(OTHER_ID, 'id')
  return fields
}

/** Whether a row is a header by which tokens can be joined to their images. */
export function isHeader(cells: readonly string[]): boolean {
  return fieldsOf(cells).some((field) => field === 'id' || field === 'image')
}

function pairsOf(cells: readonly string[]): Columns['pairs'] {
  const halves = cells.map((cell) => {
    const [whole, before = '', half = 'value', after = ''] = HALF.exec(keyOf(cell).replace(/[./[\]]/g, '')) ?? []
    return whole ? { number: `${before}${after}`, isValue: half === 'value' } : undefined
  })
  // The value follows its name, which also pairs a header that repeats `trait_type,value`.
  const free = new Set(cells.keys())
  return halves.flatMap((half, name) => {
    if (!half || half.isValue) return []
    const values = [...free].filter((at) => halves[at]?.isValue && halves[at]?.number === half.number)
    const value = values.find((at) => at > name) ?? values[0]
    return value !== undefined && free.delete(value) ? [{ name, value }] : []
  })
}

function doubtOf(header: string, fields: readonly (string | undefined)[]): string | undefined {
  const key = keyOf(header)
  const meant = NEAR_MISSES.find(([pattern]) => pattern.test(key))?.[1]
  if (meant && !fields.includes(meant)) return `is read as a trait. Did you mean ${meant}?`
  if (!SETTING.test(key) && !OTHER_IMAGE.test(key)) return undefined
  return `is read as a trait, and sets nothing. Remove it, or head it attributes[${header}].`
}

/** Tells what each column holds. */
export function readHeader({ row, cells }: Row, file: string, findings: Findings): Columns {
  const columns: Columns = { fields: new Map(), traits: new Map(), pairs: pairsOf(cells) }
  const fields = fieldsOf(cells)
  const seen = new Map<string, number>()
  for (const [index, header] of cells.entries()) {
    if (!header || columns.pairs.some(({ name, value }) => index === name || index === value)) continue
    const field = fields[index]
    const [, inBrackets, afterPrefix = header] = TRAIT.exec(header) ?? []
    const trait = (inBrackets ?? afterPrefix).replace(/\s+/g, ' ')
    const message = !field && doubtOf(header, fields)
    if (message) findings.warnings.push({ file, row, column: header, message })
    const key = field ?? `[${trait.toLowerCase()}]`
    const earlier = seen.get(key)
    if (earlier === undefined) {
      seen.set(key, index)
      columns[field ? 'fields' : 'traits'].set(field ?? trait, index)
    } else {
      findings.problems.push({ file, row, column: header, message: `repeats column ${columnLetter(earlier)}.` })
    }
  }
  return columns
}
