import { MAX_TOKENS } from '../../sdk/limits.js'
import type { Row } from '../../sdk/tables/cells.js'
import { pickSheet, ROWS_ABOVE_HEADER, readSheets } from '../../sdk/tables/sheets.js'
import type { Findings, InputFile } from './findings.js'
import { readBytes } from './text.js'

export { columnLetter, type Row } from '../../sdk/tables/cells.js'

/** The rows below the header, or all rows if there is no header. */
export interface Table {
  header: Row | undefined
  rows: Row[]
  /** The rows above the header. */
  above: Row[]
  /** Whether `1,5` is one and a half, as it is where cells are parted by semicolons. */
  decimalComma: boolean
}

type IsHeader = (cells: readonly string[]) => boolean

export const MAX_TABLE_BYTES = 50_000_000

function toTable(rows: Row[], isHeader: IsHeader, delimiter?: string): Table {
  const filled = ({ cells }: Row): number => cells.filter(Boolean).length
  const candidates = rows.slice(0, ROWS_ABOVE_HEADER).filter(({ cells }) => isHeader(cells))
  // A title can be one word that is also a column's name.
  const header = candidates.find((row) => filled(row) > 1) ?? candidates[0]
  // Exports that were joined repeat their header.
  const isData = ({ row, cells }: Row): boolean => !header || (row > header.row && `${cells}` !== `${header.cells}`)
  const above = header ? rows.slice(0, rows.indexOf(header)) : []
  return { header, rows: rows.filter(isData), above, decimalComma: delimiter === ';' }
}

/**
 * Reads CSV, text with semicolons or tabs, or .xlsx. `isHeader` tells the header from a title above it. A table far
 * past `maxRows` is refused unread; the caller checks the exact count.
 */
export async function readTable(
  input: InputFile,
  isHeader: IsHeader,
  findings: Findings,
  maxRows = MAX_TOKENS,
): Promise<Table | undefined> {
  // The delimiter is the one that gives the widest header, or without a header the most cells.
  const score = (rows: Row[]): number => {
    const { header } = toTable(rows, isHeader)
    return header ? 1e9 + header.cells.length : rows.flatMap(({ cells }) => cells).length
  }
  const bytes = readBytes(input, MAX_TABLE_BYTES, findings)
  const sheets = bytes && (await readSheets(bytes, input, { maxRows, score }, findings))
  const tables = sheets?.map((sheet) => ({ ...sheet, ...toTable(sheet.rows, isHeader, sheet.delimiter) }))
  return tables && pickSheet(tables, ({ header }) => header !== undefined, input.file, findings)
}
