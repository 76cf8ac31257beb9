import { quote } from '../../../sdk/format.js'
import type { Findings, InputFile } from '../../input/findings.js'
import { columnLetter, type Row, readTable, type Table } from '../../input/table.js'
import { keyOf, parseId } from '../../input/text.js'
import { checkFields, type Draft } from './draft.js'
import { tooManyFault } from './scan.js'

const FIELDS: [RegExp, string][] = [
  [/^(token)?id$/, 'id'],
  [/^(image)?file(name)?$|^image$/, 'image'],
  [/^name$/, 'name'],
  [/^description$/, 'description'],
  [/^external(url|link)$/, 'external_url'],
  [/^animation(url|file)?$/, 'animation_url'],
  [/^backgroundcolou?r$/, 'background_color'],
]

/** Headers that are traits, but were probably meant as a field. */
const NEAR_MISSES: [RegExp, string][] = [
  [/^desc?$|^d[ei]sc?r/, 'description'],
  [/^(title|tokenname|names|nmae)$/, 'name'],
  [/^ext.*(url|link)$/, 'external_url'],
]

/** `007` and numbers too long to hold exactly are not numbers. */
const NUMBER = /^(?!.{17})-?(0|[1-9]\d{0,14})(\.\d+)?$/
const AMBIGUOUS: [RegExp, string][] = [
  [/^\d\d?[/.-]\d\d?[/.-]\d{4}\b/, 'is a date whose day and month could be in either order'],
  [/^-?[1-9]\d{0,2},\d{3}$/, 'could be thousands or a fraction'],
]
const POINTED_THOUSANDS = [/^-?[1-9]\d{0,2}\.\d{3}$/, 'could be thousands or a fraction'] as const
const FAILED_FORMULA = /^#(N\/A|(DIV\/0|REF|VALUE|NUM|NULL|SPILL|ERROR)!|NAME\?)$/

function fieldOf(header: string): string | undefined {
  return FIELDS.find(([pattern]) => pattern.test(keyOf(header)))?.[1]
}

function isHeader(cells: readonly string[]): boolean {
  return cells.some((cell) => fieldOf(cell) === 'id' || fieldOf(cell) === 'image')
}

/** The column of each known field and of each trait. */
function readHeader(
  { row, cells }: Row,
  file: string,
  findings: Findings,
): Record<'fields' | 'traits', Map<string, number>> {
  const columns = { fields: new Map<string, number>(), traits: new Map<string, number>() }
  const seen = new Map<string, number>()
  for (const [index, header] of cells.entries()) {
    if (!header) continue
    const field = fieldOf(header)
    const trait = /^attributes?[\s_]*\[[\s_]*(.+?)[\s_]*\]$/is.exec(header)?.[1] ?? header
    const [group, name] = field ? [columns.fields, field] : [columns.traits, trait.replace(/\s+/g, ' ')]
    const meant = !field && NEAR_MISSES.find(([pattern]) => pattern.test(keyOf(header)))?.[1]
    if (meant && !cells.some((cell) => fieldOf(cell) === meant)) {
      findings.warnings.push({ file, row, column: header, message: `is read as a trait. Did you mean ${meant}?` })
    }
    const key = field ?? `[${name.toLowerCase()}]`
    const earlier = seen.get(key)
    if (earlier === undefined) {
      seen.set(key, index)
      group.set(name, index)
    } else {
      findings.problems.push({ file, row, column: header, message: `repeats column ${columnLetter(earlier)}.` })
    }
  }
  return columns
}

/** A trait's value in each row: numbers if the whole column is numbers, since a trait has one type. */
function traitValues(table: Table, index: number, file: string, findings: Findings): (string | number)[] {
  const texts = table.rows.map(({ cells }) => cells[index] ?? '')
  const keptAsText = (first: number, why: string): string[] => {
    const place = { file, row: table.rows[first]?.row, column: table.header?.cells[index] }
    findings.warnings.push({ ...place, message: `${quote(texts[first])} ${why}. The column is kept as text.` })
    return texts
  }
  for (const [pattern, why] of table.decimalComma ? [...AMBIGUOUS, POINTED_THOUSANDS] : AMBIGUOUS) {
    const first = texts.findIndex((text) => pattern.test(text))
    if (first >= 0) return keptAsText(first, why)
  }
  const numbers = table.decimalComma ? texts.map((text) => text.replace(',', '.')) : texts
  const others = numbers.filter((text) => text && !NUMBER.test(text))
  if (others.length === 0) return numbers.map((text) => text && Number(text))
  const odd = others.find((text) => !/^\d+$/.test(text))
  const mostAreNumbers = others.length * 2 <= numbers.filter(Boolean).length
  return odd && mostAreNumbers ? keptAsText(numbers.indexOf(odd), 'is not a number, as the others are') : texts
}

/** Reads `tokens.csv` or `tokens.xlsx`, in OpenSea's manifest format or with plain columns. Nothing if it is unreadable. */
export async function readTokenTable(input: InputFile, findings: Findings): Promise<Draft[] | undefined> {
  const { file } = input
  const table = await readTable(input, isHeader, findings)
  if (!table) return undefined
  const { header, rows } = table
  const fault = tooManyFault(rows.length, 'rows')
  if (!header || fault) {
    const message = fault ?? 'needs a header row with a tokenID or a file_name column, to join each row to its image.'
    findings.problems.push({ file, message })
    return undefined
  }

  const { fields, traits } = readHeader(header, file, findings)
  const values = [...traits].map(([name, index]) => ({ name, column: traitValues(table, index, file, findings) }))
  return rows.map(({ row, cells }, rowIndex) => {
    const cell = (field: string): string | undefined => cells[fields.get(field) ?? -1] || undefined
    const at: Draft['at'] = (field) => ({ file, row, column: header.cells[fields.get(field) ?? -1] })
    const stray = cells.findIndex((text, index) => text && !header.cells[index])
    if (stray >= 0) {
      const message = `${quote(cells[stray])} has no header. If it belongs to the cell before, put that cell in quotes.`
      findings.problems.push({ file, row, column: columnLetter(stray), message })
    }

    for (const [index, text] of cells.entries()) {
      const fault = FAILED_FORMULA.test(text)
        ? 'is a formula that failed'
        : /[^\P{Cc}\n\t]/u.test(text) && 'has a control character'
      if (fault) findings.problems.push({ file, row, column: header.cells[index], message: `${quote(text)} ${fault}.` })
    }

    const id = fields.has('id') ? (parseId(cell('id') ?? '') ?? null) : undefined
    if (id === null) {
      const message = cell('id') ? `${quote(cell('id'))} is not a whole number from 0 up.` : 'is empty.'
      findings.problems.push({ ...at('id'), message })
    }
    const json = {
      name: cell('name'),
      description: cell('description'),
      external_url: cell('external_url'),
      background_color: cell('background_color'),
      attributes: values
        .map(({ name, column }) => ({ trait_type: name, value: column[rowIndex] }))
        .filter(({ value }) => value !== ''),
    }
    return { at, id, image: cell('image'), animation: cell('animation_url'), fields: checkFields(json, at, findings) }
  })
}
