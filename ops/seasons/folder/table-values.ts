import { quote } from '../../../sdk/format.js'
import type { Problem } from '../../../sdk/problems.js'
import type { Findings } from '../../input/findings.js'

/** One cell of a trait, with where it stands. */
export interface Cell extends Omit<Problem, 'message'> {
  text: string
}

/** `007` and numbers too long to hold exactly are not numbers. */
const NUMBER = /^(?!.{17})-?(0|[1-9]\d{0,14})(\.\d+)?$/
/** As spreadsheets and programs write it, with a sign. `1E5` and `3E-1` are more likely codes. */
const SCIENTIFIC = /^-?\d(?:[.,](\d+))?(?:[Ee]([+-]\d\d)|e(-\d))$/
/** From here a spreadsheet turns to that form unasked, and saves only the digits that it shows. */
const SHORTENED_FROM = 11
/** A spreadsheet counts days from 1900. These are the years 1982 to 2064. */
const DAY_NUMBER = /^[3-5]\d{4}$/
const AMBIGUOUS: [RegExp, string][] = [
  [/^\d\d?[/.-]\d\d?[/.-]\d{4}\b/, 'is a date whose day and month could be in either order'],
  [/^-?[1-9]\d{0,2},\d{3}$/, 'could be thousands or a fraction'],
]
const POINTED_THOUSANDS = [/^-?[1-9]\d{0,2}\.\d{3}$/, 'could be thousands or a fraction'] as const

/** The number that `1E+00` or `1,5E-03` stands for. Nothing for other text. */
export function scientific(text: string): number | undefined {
  return SCIENTIFIC.test(text) ? Number(text.replace(',', '.')) : undefined
}

/** Whether a spreadsheet saved a long number as `1.23457E+11`, without its last digits. */
export function isShortened(text: string): boolean {
  const [, fraction = '', exponent] = SCIENTIFIC.exec(text) ?? []
  return Number(exponent) >= SHORTENED_FROM && (Number(exponent) > fraction.length || fraction.length > 14)
}

/** A trait's values: numbers if all of them are, since a trait has one type. */
export function traitValues(cells: readonly Cell[], decimalComma: boolean, findings: Findings): (string | number)[] {
  const texts = cells.map(({ text }) => text)
  const keptAsText = (first: number, why: string): string[] => {
    const { text, ...place } = cells[first] as Cell
    findings.warnings.push({ ...place, message: `${quote(text)} ${why}. The column is kept as text.` })
    return texts
  }
  for (const [pattern, why] of decimalComma ? [...AMBIGUOUS, POINTED_THOUSANDS] : AMBIGUOUS) {
    const first = texts.findIndex((text) => pattern.test(text))
    if (first >= 0) return keptAsText(first, why)
  }
  const numbers = decimalComma ? texts.map((text) => text.replace(',', '.')) : texts
  const others = numbers.filter((text) => text && !NUMBER.test(text) && scientific(text) === undefined)
  const day = cells.find(({ column = '', text }) => /date\b|\bdate/i.test(column) && DAY_NUMBER.test(text))
  if (day) {
    const { text, ...place } = day
    findings.warnings.push({ ...place, message: `${text} is read as a number. If it is a date, format it as one.` })
  }
  if (others.length === 0) return numbers.map((text) => text && (scientific(text) ?? Number(text)))
  const odd = others.find((text) => !/^\d+$/.test(text))
  const mostAreNumbers = others.length * 2 <= numbers.filter(Boolean).length
  if (odd && mostAreNumbers) return keptAsText(numbers.indexOf(odd), 'is not a number, as the others are')
  const exponent = texts.findIndex((text) => scientific(text) !== undefined)
  if (exponent >= 0) return keptAsText(exponent, 'is a number among text. A spreadsheet may have changed it')
  const comma = others.every((text) => /^-?\d+,\d+$/.test(text)) ? numbers.indexOf(others[0] ?? '') : -1
  return comma >= 0 ? keptAsText(comma, 'could be a fraction or a list. Write a fraction with a point') : texts
}
