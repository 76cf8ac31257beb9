import { quote } from '../format.js'
import type { Row } from '../tables/cells.js'
import { ROWS_ABOVE_HEADER } from '../tables/sheets.js'
import { roleOf } from './headers.js'
import type { Notes } from './notes.js'
import { isMeantAsAccount, isSpeltAddress } from './spelling.js'

/** The start of a comment. `#3` is an id. */
export const COMMENT = /^(#(?!\d)|\/\/)/
/** The lines that a database's console or Markdown draws around a table. */
const RULER = /^[\s|+:=_*─-╿-]*$|^\(\d+ rows?\)$|^\d+ rows? in set/

const filled = ({ cells }: Row): number => cells.filter(Boolean).length
const namesAccounts = ({ cells }: Row): boolean => cells.some((cell) => roleOf(cell) === 'account')

/** Whether anything in a row is meant as an account. */
export function couldBeData({ cells }: Row): boolean {
  return cells.some((cell) => cell.split(/[\s,;|]+/).some(isMeantAsAccount))
}

/** The header, if there is one. A list need not name its columns as we would, so it is also told by its place. */
export function findHeader(rows: readonly Row[]): Row | undefined {
  const top = rows.slice(0, ROWS_ABOVE_HEADER + 1)
  // A form's question can hold an example, such as `0x…` or `name.eth`.
  const isNames = ({ cells }: Row): boolean =>
    !cells.some((cell) => /[0-9a-f]{20}/i.test(cell) || (!/\s/.test(cell) && isMeantAsAccount(cell)))
  const first = top.find(({ cells }) => cells.some(isSpeltAddress) && !COMMENT.test(cells[0] ?? ''))
  const named = top.filter((row) => isNames(row) && namesAccounts(row))
  const above = named.filter(({ row }) => !first || row < first.row)
  // A title can be one word that is also a column's name.
  const known = above.find((row) => filled(row) > 1) ?? above.at(-1)
  if (known && (filled(known) > 1 || !first || filled(first) === 1)) return known
  const wide = top.filter((row) => first && row.row < first.row && isNames(row) && !COMMENT.test(row.cells[0] ?? ''))
  const spans = wide.filter((row) => first && filled(first) > 1 && filled(row) >= Math.max(filled(first) - 1, 2))
  const widest = Math.max(...spans.map(filled))
  return spans.find((row) => filled(row) === widest) ?? known ?? named.find((row) => filled(row) > 1)
}

/** The rows that are data. Each other one is named, and refused if it could be data after all. */
export function dataRows(rows: readonly Row[], header: Row | undefined, notes: Notes): Row[] {
  // A first column of names can hold `#general`.
  const hasOtherFirst = header !== undefined && roleOf(header.cells[0] ?? '') !== 'account'
  const isComment = ({ cells }: Row): boolean =>
    COMMENT.test(cells[0] ?? '') && !(hasOtherFirst && cells.slice(1).some(isSpeltAddress))
  const start = header?.row ?? rows.find((row) => !isComment(row) && couldBeData(row))?.row ?? 0
  const headerText = header?.cells.join()
  return rows.filter((line) => {
    const { row, cells } = line
    if (line === header) return false
    if (isComment(line)) notes.warn('left out as a comment.', row)
    else if (cells.every((cell) => RULER.test(cell))) notes.warn("left out as part of a table's frame.", row)
    else if (row < start && couldBeData(line)) {
      notes.refuse('is above the header, but could name an account. Move it below, or remove it.', row)
    } else if (row < start) notes.warn(`${quote(cells.filter(Boolean).join(', '))} is left out as a title.`, row)
    else if (cells[0] === header?.cells[0] && cells.join() === headerText)
      notes.warn('left out as the header again.', row)
    else return true
    return false
  })
}
