import type { Address } from 'viem'
import { readAddress } from '../../sdk/address.js'
import { quote } from '../../sdk/format.js'
import type { AllowlistEntry } from '../../sdk/types.js'
import { Findings, type InputFile, warnOf } from './findings.js'
import { readIds } from './ids.js'
import { columnLetter, type Row, readTable } from './table.js'
import { keyOf } from './text.js'

/** An account of a list, with its ids in rising order. */
export interface AddressRow extends AllowlistEntry {
  row: number
}

/** What to make of a list's ids. */
export interface AddressListOptions {
  /** For rows that have none. */
  defaultIds?: readonly number[] | undefined
  /** Makes a row that ends up with no ids a problem. The text says what to do about it. */
  whenNoIds?: string | undefined
}

interface Cell {
  text: string
  column: string
}

/** The cells that describe one account. */
interface Listing {
  row: number
  account: Cell
  ids: Cell[]
}

const ACCOUNT_HEADER = /^(eth|ethereum|evm|wallet|holder|recipient|account)?address(es)?$|^(account|wallet)s?$/
const OTHER_ACCOUNT_HEADER = /^(recipient|receiver|holder|owner|to)s?$/
const IDS_HEADER = /^(token)?id(s|\(s\))?$|^tokens?$/
const MEANT_AS_ADDRESS = /^'?0x|^[0-9a-f]{38,}$|\.eth$|^\d[\d.,]*e\+?\d+$/i

function isHeader(cells: readonly string[]): boolean {
  const named = cells.map(keyOf).some((key) => ACCOUNT_HEADER.test(key) || OTHER_ACCOUNT_HEADER.test(key))
  return named && !cells.some((cell) => MEANT_AS_ADDRESS.test(cell))
}

function underHeader(header: Row, rows: readonly Row[], file: string, findings: Findings): Listing[] {
  const columnsLike = (pattern: RegExp): number[] =>
    header.cells.flatMap((name, index) => (pattern.test(keyOf(name)) ? [index] : []))
  const named = columnsLike(ACCOUNT_HEADER)
  const accountColumns = named.length > 0 ? named : columnsLike(OTHER_ACCOUNT_HEADER)
  const idColumns = columnsLike(IDS_HEADER)
  for (const [what, columns] of [['accounts', accountColumns] as const, ['token ids', idColumns] as const]) {
    if (columns.length < 2) continue
    const names = columns.map((index) => quote(header.cells[index])).join(' and ')
    findings.problems.push({ file, row: header.row, message: `${names} could each hold the ${what}. Rename one.` })
  }
  const width = header.cells.findLastIndex(Boolean) + 1
  return rows.map(({ row, cells }) => {
    const cell = (index: number): Cell => ({
      text: cells[index] ?? '',
      column: header.cells[index] || columnLetter(index),
    })
    // Ids in the last column run over it when their commas are not quoted.
    const extra = cells.map((_, index) => cell(index)).filter(({ text }, index) => index >= width && text)
    const runsOver = idColumns[0] === width - 1
    if (extra[0] && !runsOver) findings.problems.push({ file, row, column: extra[0].column, message: 'has no header.' })
    return { row, account: cell(accountColumns[0] ?? 0), ids: [...idColumns.map(cell), ...(runsOver ? extra : [])] }
  })
}

/** With no header, each address is followed by its ids. Lines above the first address are a title. */
function withoutHeader(rows: readonly Row[]): Listing[] {
  const words = ({ cells }: Row): Cell[] =>
    cells.flatMap((cell, index) =>
      cell
        .replace(/ ?- ?(?=\d)/g, '-')
        .split(/[\s,;|"[\]]+/)
        .filter(Boolean)
        .map((text) => ({ text, column: columnLetter(index) })),
    )
  const first = rows.findIndex((row) => words(row).some(({ text }) => MEANT_AS_ADDRESS.test(text)))
  return rows.slice(Math.max(first, 0)).flatMap((line) => {
    const listings: Listing[] = []
    for (const word of words(line)) {
      if (/^(#(?!\d)|\/\/)/.test(word.text)) break
      const current = listings.at(-1)
      if (current && !MEANT_AS_ADDRESS.test(word.text)) current.ids.push(word)
      else listings.push({ row: line.row, account: word, ids: [] })
    }
    return listings
  })
}

/** Reads a list of accounts, adding its faults to `findings`. */
export async function collectAddressList(
  input: InputFile,
  { defaultIds = [], whenNoIds }: AddressListOptions,
  findings: Findings,
): Promise<AddressRow[]> {
  const { file } = input
  const table = await readTable(input, isHeader, findings, 1_200_000)
  if (!table) return []
  const rows = table.rows.filter(({ cells }) => !/^(#(?!\d)|\/\/)/.test(cells[0] ?? ''))
  const listings = table.header ? underHeader(table.header, rows, file, findings) : withoutHeader(rows)
  if (listings.length === 0) findings.problems.push({ file, message: 'has no addresses.' })

  const accounts = new Map<Address, AddressRow>()
  for (const { row, account, ids: idCells } of listings) {
    const report = ({ column }: Cell, message: string): void =>
      void findings.problems.push({ file, row, column, message })
    const given = idCells.flatMap((cell) => {
      const ids = readIds(cell.text)
      if (typeof ids === 'string') report(cell, table.header ? ids : `${ids} Other columns need a header row.`)
      return typeof ids === 'string' ? [] : ids
    })
    const ids = [...(given.length > 0 ? given : defaultIds)].sort((a, b) => a - b)
    const twice = ids.find((id, index) => id === ids[index + 1])
    if (twice !== undefined) report(idCells[0] ?? account, `has id ${twice} twice.`)
    const blank = ids.length === 0 && idCells.every(({ text }) => !/\w/.test(text))
    if (blank && whenNoIds) report(idCells[0] ?? account, `has no token ids. ${whenNoIds}`)

    const read = account.text ? readAddress(account.text) : { fault: 'has no address.' }
    const earlier = 'address' in read && accounts.get(read.address)
    if ('fault' in read) report(account, read.fault)
    else if (earlier) report(account, `${read.address} is already in row ${earlier.row}.`)
    else accounts.set(read.address, { account: read.address, ids, row })
  }
  return [...accounts.values()]
}

/** Reads a list of accounts from CSV, plain text or .xlsx, in the file's order. It throws with all problems together. */
export async function readAddressList(path: string, options: AddressListOptions = {}): Promise<AddressRow[]> {
  const findings = new Findings()
  const rows = await collectAddressList({ path, file: path }, options, findings)
  warnOf(findings.warnings)
  findings.settle('The address list')
  return rows
}
