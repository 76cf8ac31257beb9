import { CsvError, parse } from 'csv-parse/sync'
import type { Findings, InputFile } from './findings.js'
import { readSheets } from './sheets.js'
import { clean, decodeText, readBytes } from './text.js'

/** A row that has something in it, numbered as a spreadsheet shows it. */
export interface Row {
  row: number
  cells: string[]
}

/** The rows below the header, or all rows if there is no header. */
export interface Table {
  header: Row | undefined
  rows: Row[]
  /** Whether `1,5` is one and a half, as it is where cells are parted by semicolons. */
  decimalComma: boolean
}

type IsHeader = (cells: readonly string[]) => boolean

export const MAX_TABLE_BYTES = 50_000_000
const DELIMITERS = [',', ';', '\t', '|']
const ROWS_ABOVE_HEADER = 50

/** `="007"` is how exports keep a spreadsheet from reading text as a number or a formula. */
function unwrapped(cell: string): string {
  return /^="(.*)"$/.exec(cell)?.[1]?.replaceAll('""', '"') ?? cell
}

function toTable(records: readonly string[][], isHeader: IsHeader, delimiter?: string): Table {
  const rows = records
    .map((cells, index) => ({ row: index + 1, cells: cells.map((cell) => unwrapped(clean(cell))) }))
    .filter(({ cells }) => cells.some(Boolean))
  const filled = ({ cells }: Row): number => cells.filter(Boolean).length
  const candidates = rows.slice(0, ROWS_ABOVE_HEADER).filter(({ cells }) => isHeader(cells))
  // A title can be one word that is also a column's name.
  const header = candidates.find((row) => filled(row) > 1) ?? candidates[0]
  // Exports that were joined repeat their header.
  const isData = ({ row, cells }: Row): boolean => !header || (row > header.row && `${cells}` !== `${header.cells}`)
  return { header, rows: rows.filter(isData), decimalComma: delimiter === ';' }
}

function split(text: string, delimiter: string): string[][] {
  const options = { delimiter, record_delimiter: '\n', relax_column_count: true, relax_quotes: true }
  try {
    return parse(text, { ...options, trim: true })
  } catch (error) {
    // Trimming finds quotes that follow a space, but stumbles on a cell such as `"Calm" mind`.
    if (error instanceof CsvError && error.code !== 'CSV_QUOTE_NOT_CLOSED') return parse(text, options)
    throw error
  }
}

/** The delimiter that gives the widest header, or without a header the most cells. */
function findDelimiter(text: string, isHeader: IsHeader): string {
  const lines = text.split('\n', ROWS_ABOVE_HEADER * 4)
  const scores = DELIMITERS.map((delimiter) => {
    const records = lines.map((line) => line.replaceAll('"', '').split(delimiter))
    const { header } = toTable(records, isHeader)
    return header ? 1e9 + header.cells.length : records.flat().length
  })
  return DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ','
}

function readDelimited(text: string, file: string, isHeader: IsHeader, findings: Findings): Table | undefined {
  const declared = /^"?sep=(.)"?[^\n]*/i.exec(text)
  const body = text.slice(declared?.[0].length)
  const delimiter = declared?.[1] ?? findDelimiter(body, isHeader)
  try {
    return toTable(split(body, delimiter), isHeader, delimiter)
  } catch (error) {
    if (!(error instanceof CsvError)) throw error
    const message = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote is opened and never closed.' : `${error.message}.`
    findings.problems.push({ file, row: Number(error.records) + 1, message })
    return undefined
  }
}

/** Reads CSV, text with semicolons or tabs, or .xlsx. `isHeader` tells the header from a title above it. */
export async function readTable(input: InputFile, isHeader: IsHeader, findings: Findings): Promise<Table | undefined> {
  const { file } = input
  const bytes = readBytes(input, MAX_TABLE_BYTES, findings)
  if (!bytes) return undefined
  const signature = bytes.toString('hex', 0, 4)
  if (signature === 'd0cf11e0') {
    findings.problems.push({ file, message: 'is an .xls file, or has a password. Save it as plain .xlsx or CSV.' })
    return undefined
  }
  if (signature !== '504b0304') {
    const text = decodeText(bytes, file, findings)
    return text === undefined ? undefined : readDelimited(text, file, isHeader, findings)
  }

  const sheets = await readSheets(bytes, file, findings)
  const tables = (sheets ?? []).map(({ name, records }) => ({ name, ...toTable(records, isHeader) }))
  const headed = tables.filter(({ header }) => header)
  const candidates = headed.length > 0 ? headed : tables.filter(({ rows }) => rows.length > 0)
  if (candidates.length <= 1) return candidates[0] ?? tables[0]
  const names = candidates.map(({ name }) => `"${name}"`).join(', ')
  findings.problems.push({ file, message: `has several sheets that could be the one meant: ${names}. Keep one.` })
  return undefined
}

/** A spreadsheet's name for a column: A, B, … AA. */
export function columnLetter(index: number): string {
  return `${index >= 26 ? columnLetter(Math.floor(index / 26) - 1) : ''}${String.fromCharCode(65 + (index % 26))}`
}
