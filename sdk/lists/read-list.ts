// The one reader of account lists. Each row, column and flag is used as meant, or named in a message.

import type { Row } from '../tables/cells.js'
import { decodeBytes, type TextSource, unicodeEncoding } from '../tables/decode.js'
import { type Report, rowsFault } from '../tables/report.js'
import { isWorkbook, pickSheet, readSheets, type Sheet, type SheetRules, splitText } from '../tables/sheets.js'
import { toEntries } from './entries.js'
import { dataRows, findHeader } from './find-header.js'
import { looksLikeJson } from './json-items.js'
import { jsonRows } from './json-rows.js'
import { type Keccak, keccak } from './keccak.js'
import { resolveListNames } from './names.js'
import { Notes } from './notes.js'
import { isSpeltAddress } from './spelling.js'
import type { AccountList, ListOptions } from './types.js'
import { underHeader } from './under-header.js'
import { withoutHeader } from './without-header.js'

export const MAX_LIST_BYTES = 150_000_000
const MAX_LIST_ROWS = 1_200_000

const hasAddress = ({ cells }: Row): boolean => cells.some(isSpeltAddress)

/** The delimiter is the one that sets the most addresses apart, and then gives the widest header. */
const RULES: SheetRules = {
  maxRows: MAX_LIST_ROWS,
  score: (rows) => rows.filter(hasAddress).length * 1e4 + (findHeader(rows)?.cells.length ?? 0),
}

async function readRows(
  bytes: Uint8Array,
  source: TextSource,
  report: Report,
  notes: Notes,
): Promise<{ header?: Row | undefined; rows: Row[] } | undefined> {
  let sheet: Sheet | undefined
  if (isWorkbook(bytes)) {
    const sheets = await readSheets(bytes, source, RULES, report)
    sheet = sheets && pickSheet(sheets, ({ rows }) => rows.some(hasAddress), source.file, report)
  } else {
    const decoded = decodeBytes(bytes, { ...source, onlyAsciiMatters: true }, report)
    // What is copied from a chat comes between Markdown's fences.
    const text = decoded?.replace(/^```[a-z]*$/gm, '')
    if (text !== undefined && looksLikeJson(text)) return jsonRows(text, notes)
    sheet = text === undefined ? undefined : splitText(text, source.file, RULES, report)
  }
  const header = sheet && findHeader(sheet.rows)
  return sheet && { header, rows: dataRows(sheet.rows, header, notes) }
}

/** Whether the file is in a code page that nobody named. */
export function isGuessed(bytes: Uint8Array, { encoding }: Pick<TextSource, 'encoding'>): boolean {
  return !encoding && !isWorkbook(bytes) && new TextDecoder(unicodeEncoding(bytes)).decode(bytes).includes('\ufffd')
}

/** Reads accounts and their ids from CSV, plain text, .xlsx or JSON. Its result counts only if `report` has no problem. */
export async function readList(
  bytes: Uint8Array,
  source: TextSource,
  options: ListOptions & { keccak?: Keccak },
  report: Report,
): Promise<AccountList> {
  const notes = new Notes(source.file, report)
  const list: AccountList = { file: source.file, entries: [], columns: [], names: [] }
  const table = await readRows(bytes, source, report, notes)
  if (table && table.rows.length > MAX_LIST_ROWS) notes.refuse(rowsFault(MAX_LIST_ROWS))
  else if (table) {
    const { header, rows } = table
    const layout = header ? underHeader(header, rows, Boolean(options.ids?.length), notes) : withoutHeader(rows, notes)
    const { ens } = options
    if (ens) list.names = await resolveListNames(layout, { ens, isGuessed: () => isGuessed(bytes, source) }, notes)
    list.entries = toEntries(layout, options, options.keccak ?? keccak, notes)
    list.columns = layout.columns
    if (list.entries.length === 0 && !notes.hasProblems) notes.refuse('has no addresses.')
  }
  notes.close()
  return list
}
