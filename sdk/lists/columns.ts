// Which column of a table holds the accounts, and which their ids: told by its name and by what is in it.
import { quote } from '../format.js'
import { columnLetter, type Row } from '../tables/cells.js'
import { headerKey, type Role, roleOf } from './headers.js'
import { isBlank, readIds } from './ids.js'
import type { Notes } from './notes.js'
import { isMeantAsAccount, isSpeltAddress } from './spelling.js'

/** A column with a text for each row of data. */
export interface Column {
  index: number
  /** Its header, or else its letter. */
  name: string
  role: Role | undefined
  texts: string[]
}

/** The columns up to the header's last. */
export function columnsOf(header: Row, rows: readonly Row[]): Column[] {
  const names = header.cells.slice(0, header.cells.findLastIndex(Boolean) + 1)
  return names.map((name, index) => {
    const texts = rows.map(({ cells }) => cells[index] ?? '')
    const role = roleOf(name)
    const isContract = headerKey(name) === 'token' && texts.some(isSpeltAddress)
    return { index, name: name || columnLetter(index), role: isContract ? 'contract' : role, texts }
  })
}

/** `"a" and "b"` */
export function nameColumns(columns: readonly Column[]): string {
  return columns
    .map(({ name }) => quote(name))
    .join(', ')
    .replace(/, (?="[^"]*"$)/, ' and ')
}

/** The column of accounts. Nothing if there is none, or more than one that could be meant. */
export function findAccounts(columns: readonly Column[], { row }: Row, notes: Notes): Column | undefined {
  const isNamed = ({ role }: Column): boolean => role === 'account' || role === 'account-like'
  const isPlausible = (column: Column): boolean =>
    column.texts.some(
      (text) => isSpeltAddress(text) || (isNamed(column) && !text.includes('@') && isMeantAsAccount(text)),
    )
  // One address all the way down is a collection's, or a sender's.
  const varies = ({ texts }: Column): boolean => texts.length === 1 || texts.some((text) => text !== texts[0])
  const plausible = columns.filter(({ role }) => role !== 'contract' && role !== 'other-account').filter(isPlausible)
  const choices = [
    plausible.filter(isNamed),
    plausible.filter(varies),
    columns.filter(({ role }) => role === 'account'),
  ]
  const [first, ...others] = choices.find((choice) => choice.length > 0) ?? []
  const differs = ({ texts }: Column): boolean =>
    texts.some((text, at) => text.toLowerCase() !== first?.texts[at]?.toLowerCase())
  if (!first) notes.refuse('names no column of accounts. Call that column "address".', row)
  else if (others.some(differs)) {
    notes.refuse(`${nameColumns([first, ...others])} could each hold the accounts. Keep only the one that does.`, row)
  } else return first
  return undefined
}

/** Whether a table says what its accounts hold, as an explorer's export and `season holders` do. */
export function isSnapshot(columns: readonly Column[], accounts: Column): boolean {
  return columns.some(({ role }) => role === 'balance') || /^(holder|owner)/.test(headerKey(accounts.name))
}

/** The column of the ids to give, if there is one. `hasFlag` says whether `--ids` gives some. */
export function findIds(
  columns: readonly Column[],
  accounts: Column,
  hasFlag: boolean,
  { row }: Row,
  notes: Notes,
): Column | undefined {
  const named = columns.filter(({ role }) => role === 'ids')
  const isFull = ({ texts }: Column): boolean => !texts.some(isBlank)
  const isVague = ({ name }: Column): boolean => /^(id|token)$/.test(headerKey(name))
  const hasNoIds = ({ texts }: Column): boolean => texts.every((text) => typeof readIds(text) === 'string')
  // A database numbers its records in a column of this name, before the others.
  const isRecordKey = (column: Column): boolean =>
    headerKey(column.name) === 'id' &&
    column.index < accounts.index &&
    isFull(column) &&
    new Set(column.texts).size === column.texts.length
  const isHeld = (column: Column): boolean =>
    isSnapshot(columns, accounts) && !/s$/.test(headerKey(column.name)) && isFull(column)

  const sure = named.filter((column) => !isVague(column) || !(isRecordKey(column) || hasNoIds(column)))
  const meant = hasFlag ? sure.filter((column) => !isHeld(column)) : sure
  if (meant.length > 1) notes.refuse(`${nameColumns(meant)} could each hold the token ids. Rename one.`, row)
  const doubtful = sure.length === 0 && !hasFlag && named.find((column) => !hasNoIds(column))
  if (doubtful) {
    const advice = 'Call it "token id" if it holds token ids. If not, give --ids, or rename it.'
    notes.refuse(`could hold token ids, or the numbers of records. ${advice}`, row, doubtful.name)
  }
  return meant[0] ?? (doubtful || undefined)
}
