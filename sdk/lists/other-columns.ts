// Columns that give neither accounts nor ids can still say that a row is not meant as it would be read.
import { quote } from '../format.js'
import type { Row } from '../tables/cells.js'
import type { Column } from './columns.js'
import { isBlank, plainNumber } from './ids.js'
import type { Notes } from './notes.js'

const NO = /^(false|f|no|n|0)$/i
const LEAVE_OUT = 'Remove the row, or remove the column if every row is meant.'

/** Why a cell speaks against giving its row's account one of each token. */
function faultOf({ role }: Column, text: string, isSnapshot: boolean): string | undefined {
  if (role === 'amount' && !isSnapshot && !isBlank(text) && !/^1([.,]0{1,2}|\.0{4,})?$/.test(plainNumber(text))) {
    return `is ${quote(text)}, but an account gets one of each token. Remove the column if that is what you mean.`
  }
  if (role === 'token-type' && /^(erc-?20|native)$/i.test(text)) {
    return `is ${quote(text)}, which is money and not a season's token. Remove the row.`
  }
  const isLeftOut =
    (role === 'included' && (NO.test(text) || isBlank(text))) ||
    (role === 'excluded' && !NO.test(text) && !isBlank(text)) ||
    (role === 'status' && /^(rejected|declined|denied|banned|blocked|cancell?ed|removed|ineligible)$/i.test(text))
  if (isLeftOut) return `is ${quote(text)}, so the account may not be meant. ${LEAVE_OUT}`
  if (text.includes('\n') && /\n.*0x[0-9a-f]{40}/i.test(text)) {
    return 'runs over a line with an address in it. Close its quote, or remove the column.'
  }
  return undefined
}

/** Checks such a column, and says in a few words what became of it. */
export function checkColumn(column: Column, rows: readonly Row[], isSnapshot: boolean, notes: Notes): string {
  const { name, role, texts } = column
  if (texts.every(isBlank)) return 'empty'
  const isHeld = role === 'balance' || (role === 'amount' && isSnapshot)
  texts.forEach((text, at) => {
    const fault = faultOf(column, text, isSnapshot)
    if (fault) notes.refuse(fault, rows[at]?.row, name)
    if (isHeld && /^0([.,]0+)?$/.test(text))
      notes.warn(`${quote(name)} is 0, and the account is listed all the same.`, rows[at]?.row)
  })
  if (role === 'contract' && !isSnapshot && texts.some((text) => /^0x/i.test(text))) {
    const other = texts.findIndex((text) => text.toLowerCase() !== texts[0]?.toLowerCase())
    if (other >= 0) {
      notes.refuse(
        `is not the contract of row ${rows[0]?.row}. A list is for one season's tokens.`,
        rows[other]?.row,
        name,
      )
    }
    notes.warn(
      `${quote(name)} names the contract ${quote(texts[0])}. The tokens given are the season's, whatever it says.`,
    )
    return 'one contract in every row; not used'
  }
  if (role === 'amount' && !isSnapshot) return 'amounts, each 1'
  return role === 'token-type' && texts.every((text) => /^(nft|erc-?(721|1155))$/i.test(text))
    ? 'NFTs in every row'
    : 'not read'
}
