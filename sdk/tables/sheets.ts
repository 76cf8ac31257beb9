import { type Row, toRows } from './cells.js'
import { OpenQuoteError, splitRecords } from './csv.js'
import { decodeBytes, type TextSource } from './decode.js'
import { type Report, rowsFault } from './report.js'
import { readWorkbook } from './workbook.js'

/** One sheet of a workbook, or all of a text file. */
export interface Sheet {
  name?: string
  delimiter?: string
  rows: Row[]
}

/** What a kind of table allows, and how to know it. */
export interface SheetRules {
  /** Reading stops soon after this many rows. The caller, who knows which of them are data, checks the exact count. */
  maxRows: number
  /** How well the first rows look when they are split by one delimiter. The best is used. */
  score(rows: Row[]): number
}

export const ROWS_ABOVE_HEADER = 50
const DELIMITERS = [',', ';', '\t', '|']

/** Room for titles, and for the headers of exports that were joined. */
function tooMany({ maxRows }: SheetRules): number {
  return maxRows + 1000
}

function findDelimiter(text: string, { score }: SheetRules): string {
  const lines = text.split('\n', ROWS_ABOVE_HEADER * 4)
  const scores = DELIMITERS.map((delimiter) => {
    const records = lines.map((line) => line.replaceAll('"', '').split(delimiter, 1000))
    return score(toRows(records, lines.length))
  })
  return DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ','
}

/** Splits text at commas, semicolons, tabs or bars. */
export function splitText(text: string, file: string, rules: SheetRules, report: Report): Sheet | undefined {
  const declared = /^"?sep=(.)"?[^\n]*/i.exec(text)
  const body = text.slice(declared?.[0].length)
  const delimiter = declared?.[1] ?? findDelimiter(body, rules)
  try {
    const rows = toRows(splitRecords(body, delimiter), tooMany(rules))
    if (rows.length < tooMany(rules)) return { delimiter, rows }
    report.problems.push({ file, message: rowsFault(rules.maxRows) })
  } catch (error) {
    if (!(error instanceof OpenQuoteError)) throw error
    report.problems.push({ file, row: error.row, message: error.message })
  }
  return undefined
}

/** Whether the bytes are a spreadsheet's own file, and not text. */
export function isWorkbook(bytes: Uint8Array): boolean {
  return ['80,75,3,4', '208,207,17,224'].includes(bytes.subarray(0, 4).join())
}

/** The rows of CSV or of each sheet of an .xlsx file. Nothing if there is a problem. */
export async function readSheets(
  bytes: Uint8Array,
  source: TextSource,
  rules: SheetRules,
  report: Report,
): Promise<Sheet[] | undefined> {
  const { file } = source
  if (!isWorkbook(bytes)) {
    const text = decodeBytes(bytes, source, report)
    const sheet = text === undefined ? undefined : splitText(text, file, rules, report)
    return sheet && [sheet]
  }
  const isZip = bytes[0] === 0x50
  const read = isZip
    ? await readWorkbook(bytes, tooMany(rules))
    : { fault: 'is an .xls file, or has a password. Save it as plain .xlsx or CSV.' }
  if (Array.isArray(read)) return read.map(({ name, records }) => ({ name, rows: toRows(records, tooMany(rules)) }))
  report.problems.push({ file, message: read === 'too-long' ? rowsFault(rules.maxRows) : read.fault })
  return undefined
}

/** The one sheet that `fits`, or else the one that is not empty. Sheets that are left out are named. */
export function pickSheet<Kind extends Sheet>(
  sheets: readonly Kind[],
  fits: (sheet: Kind) => boolean,
  file: string,
  report: Report,
): Kind | undefined {
  const filled = sheets.filter((sheet) => sheet.rows.length > 0 || fits(sheet))
  const candidates = filled.some(fits) ? filled.filter(fits) : filled
  if (candidates.length > 1) {
    const names = candidates.map(({ name }) => `"${name}"`).join(', ')
    report.problems.push({ file, message: `has several sheets that could be the one meant: ${names}. Keep one.` })
    return undefined
  }
  for (const { name } of filled.filter((sheet) => sheet !== candidates[0])) {
    report.warnings.push({ file, message: `sheet "${name}" is not read, only "${candidates[0]?.name}".` })
  }
  return candidates[0] ?? sheets[0]
}
