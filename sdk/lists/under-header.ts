import { quote } from '../format.js'
import { columnLetter, type Row } from '../tables/cells.js'
import { columnsOf, findAccounts, findIds, isSnapshot, nameColumns } from './columns.js'
import { headerKey } from './headers.js'
import type { Notes } from './notes.js'
import { checkColumn } from './other-columns.js'
import type { Layout, Listing } from './types.js'

/** Reads a table by its header. `hasFlag` says whether `--ids` gives ids. */
export function underHeader(header: Row, rows: readonly Row[], hasFlag: boolean, notes: Notes): Layout {
  const columns = columnsOf(header, rows)
  const accounts = rows.length > 0 ? findAccounts(columns, header, notes) : undefined
  if (!accounts) return { listings: [], columns: [], hasHeader: true }
  const ids = findIds(columns, accounts, hasFlag, header, notes)
  const snapshot = isSnapshot(columns, accounts)

  const readAs = columns.map((column) => {
    if (column === accounts) return 'accounts'
    return column === ids ? 'token ids' : checkColumn(column, rows, snapshot, notes)
  })
  const unread = columns.filter(({ index }) => readAs[index] === 'not read')
  if (unread.length > 0) {
    notes.warn(
      `${unread.length > 1 ? 'columns' : 'column'} ${nameColumns(unread)} ${unread.length > 1 ? 'are' : 'is'} not read.`,
    )
  }
  if (ids && snapshot && !hasFlag && columns.some(({ role }) => role === 'balance')) {
    notes.warn(`each account gets the ids that it holds, from ${quote(ids.name)}. --ids would give all the same ones.`)
  }
  // As `season holders` writes it for a season of editions.
  const artworks = columns.find(
    ({ name, texts }) => headerKey(name) === 'artwork' && texts.every((text) => /^\d+$/.test(text)),
  )
  if (ids && snapshot && artworks) {
    const advice = `Remove ${quote(ids.name)} and call this column "id", or give --ids.`
    notes.refuse(
      `shows that ${quote(ids.name)} numbers editions, and a list takes the ids of artworks. ${advice}`,
      header.row,
      artworks.name,
    )
  }
  // Under names that say nothing to us, which may even be a title, small numbers could be anything.
  const numbers =
    columns.every(({ role }) => !role) &&
    unread.find(
      ({ index, texts }) => index > accounts.index && texts.every((text) => /^\d{1,5}([ ,;-]+\d{1,5})*$/.test(text)),
    )
  if (numbers) {
    const advice = `Call ${quote(accounts.name)} "address", and this column "ids" if it holds token ids.`
    notes.refuse(`could hold token ids or something else. ${advice}`, header.row, numbers.name)
  }

  // Ids in the last column run over it when their commas are not quoted.
  const runsOver = ids?.index === columns.length - 1 && (columns.length === 2 || /s$/.test(headerKey(ids.name)))
  const listings = rows.map(({ row, cells }, at): Listing => {
    const given = ids ? [{ text: ids.texts[at] ?? '', column: ids.name }] : []
    for (let index = columns.length; index < cells.length; index++) {
      const cell = { text: cells[index] ?? '', column: columnLetter(index) }
      if (cell.text && runsOver) given.push(cell)
      else if (cell.text) notes.refuse('has no header.', row, cell.column)
    }
    return { row, account: { text: accounts.texts[at] ?? '', column: accounts.name }, ids: given }
  })
  const named = columns.filter(({ index }) => header.cells[index] || readAs[index] !== 'empty')
  return {
    listings,
    columns: named.map(({ name, index }) => [name, readAs[index] ?? '']),
    hasHeader: true,
    isSnapshot: snapshot,
  }
}
