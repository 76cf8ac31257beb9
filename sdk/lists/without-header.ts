import { quote } from '../format.js'
import { columnLetter, type Row } from '../tables/cells.js'
import { COMMENT } from './find-header.js'
import type { Notes } from './notes.js'
import { isMeantAsAccount, isSpeltAddress } from './spelling.js'
import type { Cell, Layout, Listing } from './types.js'

const BULLET = /^([-*•–]|\d+[.)])$/

function wordsOf({ cells }: Row): Cell[] {
  return cells.flatMap((cell, index) => {
    const column = columnLetter(index)
    // A number with a comma in it stays whole, to be judged as one.
    if (isSpeltAddress(cell) || /^\d+(,\d+| \d{3})$/.test(cell)) return { text: cell, column }
    const joined = cell.replace(/(?<=\d)(?<!\w{6}) ?(-|–|\.\.) ?(?=\d+\b)/g, '-')
    return joined.split(/[\s,;|"[\]]+/).flatMap((text) => (text ? { text, column } : []))
  })
}

function listingsOf(line: Row, notes: Notes): Listing[] {
  const { row } = line
  const listings: Listing[] = []
  const words = wordsOf(line)
  if (BULLET.test(words[0]?.text ?? '') && isSpeltAddress(words[1]?.text ?? '')) words.shift()
  for (const word of words) {
    if (COMMENT.test(word.text)) {
      notes.warn('what follows # or // is left out as a comment.', row)
      break
    }
    const current = listings.at(-1)
    if (/(^|[0-9a-f]{40})[=:][\d.]*$/i.test(word.text)) {
      notes.refuse(`${quote(word.text)} gives an amount, as a multisender's list does. Remove the amounts.`, row)
      return []
    }
    if (current && !isMeantAsAccount(word.text)) current.ids.push(word)
    else listings.push({ row, account: word, ids: [] })
  }
  const [first, second] = listings
  if (!first || !second || !isSpeltAddress(second.account.text)) return listings
  if (!isMeantAsAccount(first.account.text)) {
    notes.refuse(
      `${quote(first.account.text)} stands before the address. Add a header row that names the columns.`,
      row,
    )
  } else if (first.ids.length === 0 && second.ids.length > 0) {
    notes.refuse("has two addresses, and the first could be a token's. Add a header row that names the columns.", row)
  } else return listings
  return []
}

/** With no header, each address is followed by its ids. */
export function withoutHeader(rows: readonly Row[], notes: Notes): Layout {
  let pairs = 0
  const listings = rows.flatMap((row) => {
    const found = listingsOf(row, notes)
    if (found.length === 2) pairs++
    return found
  })
  if (pairs > 1 && pairs === rows.length) {
    notes.refuse('has two columns of accounts and no header. Add a header row, or put each account on its own line.')
  }
  const isIdAndAmount = ({ ids }: Listing): boolean =>
    ids.length === 2 && ids[0]?.column !== ids[1]?.column && ids.every(({ text }) => /^\d+$/.test(text))
  if (listings.length > 0 && listings.every(isIdAndAmount)) {
    const headers = '"address,ids" if they are two ids, or "address,id,amount"'
    notes.refuse(`has two numbers after each address, which could be an id and an amount. Add the header ${headers}.`)
    return { listings: [], columns: [], hasHeader: false }
  }

  const readAs = new Map<string, Set<string>>()
  const mark = ({ column }: Cell, what: string): unknown =>
    readAs.set(column, (readAs.get(column) ?? new Set<string>()).add(what))
  for (const { account, ids } of listings) {
    mark(account, 'accounts')
    for (const cell of ids) mark(cell, 'token ids')
  }
  const columns = [...readAs].map(([column, what]): [string, string] => [column, [...what].join(' and ')])
  return { listings, columns, hasHeader: false }
}
