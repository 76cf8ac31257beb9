import { quote } from '../format.js'
import { MAX_TOKENS } from '../limits.js'
import { parseId } from '../tables/cells.js'

/** Ids such as `3`, `1 2 3`, `1;2`, `[1, 2]` or `4-6`, or why the text is none. */
export function readIds(text: string): number[] | string {
  const ids: number[] = []
  const joined = text.replace(/\s+/g, ' ').replace(/ ?(-|–|\.\.) ?/g, '-')
  for (const part of joined.split(/[ ,;|[\]]+/).filter(Boolean)) {
    const ends = part.split('-').map(parseId)
    const [from, to] = [ends[0], ends.at(-1)]
    if (from === undefined || to === undefined || from > to || ends.length > 2) {
      return `${quote(part)} is not a token id or a range of ids.`
    }
    if (to > MAX_TOKENS || ids.length > MAX_TOKENS) return `${quote(part)} is past the highest id, ${MAX_TOKENS}.`
    for (let id = from; id <= to; id++) ids.push(id)
  }
  return ids
}

/** Whether a cell has no value, as a spreadsheet or a database writes that. */
export function isBlank(text: string): boolean {
  return /^(|null|\\N|\[\]|\{\})$/i.test(text)
}

/** A number as it was before a spreadsheet or a keyboard restyled it: `1E+00` and a full-width `１` are `1`. */
export function plainNumber(text: string): string {
  const [, decimals = '', exponent] = /^\d(?:\.(\d+))?E\+(\d\d)$/i.exec(text) ?? []
  // `1.23E+03` was rounded, and stays as it is.
  if (Number(exponent) <= decimals.length) return String(Number(text))
  return text.replace(/[！-～]/g, (character) => character.normalize('NFKC'))
}

/** The ids in a list's cell, where a spreadsheet may have formatted a number, or a database an array. */
export function readIdCell(cell: string): number[] | string {
  const text = plainNumber(cell)
  if (isBlank(text)) return []
  if (/^[1-9]\d{0,2}[, ]0\d\d$|^[1-9]\d?,\d{3}$|^[1-9]\d*,00?$/.test(text)) {
    return `${quote(text)} could be one number or two ids. Write a number without marks, and two ids as [1, 2].`
  }
  return readIds(text.replace(/[{}"]|'(?=\W|$)/g, ' '))
}
