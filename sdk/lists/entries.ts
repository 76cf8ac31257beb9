import type { Address } from 'viem'
import { isBlank, readIdCell } from './ids.js'
import type { Keccak } from './keccak.js'
import type { Notes } from './notes.js'
import { readAccount } from './spelling.js'
import type { AddressRow, Layout, Listing, ListOptions } from './types.js'

const rising = (ids: readonly number[]): number[] => ids.toSorted((a, b) => a - b)

/** The ids in a listing's own cells. Nothing if some cell holds something else. */
function ownIds({ row, ids: cells }: Listing, hasHeader: boolean, notes: Notes): number[] | undefined {
  const read = cells.map(({ text, column }) => {
    const ids = readIdCell(text)
    if (typeof ids !== 'string') return ids
    notes.refuse(hasHeader ? ids : `${ids} Other columns need a header row.`, row, column)
    return undefined
  })
  if (read.includes(undefined)) return undefined
  const ids = rising(read.flatMap((some) => some ?? []))
  const twice = ids.find((id, index) => id === ids[index + 1])
  if (twice !== undefined) notes.refuse(`has id ${twice} twice.`, row, cells[0]?.column)
  return ids
}

/** `--ids` beside a full column of other numbers means that one of the two is not what it is taken for. */
function refuseUnusedFlag({ listings }: Layout, notes: Notes): void {
  const column = listings[0]?.ids.find(({ text }) => !isBlank(text))?.column
  const advice = 'Drop --ids if they are ids; remove the column if they are amounts or anything else.'
  notes.refuse(`--ids applies to no row, since column ${column} is read as token ids. ${advice}`)
}

/** Checks each listing, and joins those of one account. Only the same account with the same id is a repeat. */
export function toEntries(layout: Layout, options: ListOptions, keccak: Keccak, notes: Notes): AddressRow[] {
  const flag = rising(options.ids ?? [])
  const defaults = flag.length > 0 ? flag : rising(options.defaultIds ?? [])
  const entries = new Map<Address, AddressRow>()
  /** For an account on several rows: which row gave each id. */
  const rowsOfIds = new Map<Address, Map<number, number>>()
  let [tookDefaults, differsFromFlag] = [false, false]

  for (const listing of layout.listings) {
    const { row, account } = listing
    const own = ownIds(listing, layout.hasHeader, notes)
    const ids = own?.length === 0 ? defaults : (own ?? [])
    tookDefaults ||= ids === defaults
    differsFromFlag ||= `${ids}` !== `${flag}`
    if (own && ids.length === 0 && options.whenNoIds) {
      notes.refuse(`has no token ids. ${options.whenNoIds}`, row, (listing.ids[0] ?? account).column)
    }

    const read = readAccount(account.text, keccak)
    if ('fault' in read) {
      notes.refuse(read.fault, row, account.column)
      continue
    }
    if (read.caution) notes.warn(read.caution, row)
    const earlier = entries.get(read.address)
    if (!earlier) {
      entries.set(read.address, { account: read.address, ids, row })
      continue
    }
    const rowOf = rowsOfIds.get(read.address) ?? new Map(earlier.ids.map((id) => [id, earlier.row]))
    rowsOfIds.set(read.address, rowOf)
    const again = ids.find((id) => rowOf.has(id))
    if (layout.isSnapshot && ids === defaults && earlier.ids === defaults) {
      notes.warn('the account is in an earlier row too, and is listed once.', row)
    } else if (again !== undefined || (own && ids.length === 0)) {
      const what = own?.length ? `, with id ${again}` : ''
      notes.refuse(
        `${read.address} is already in row ${rowOf.get(again ?? -1) ?? earlier.row}${what}.`,
        row,
        account.column,
      )
    } else for (const id of ids) rowOf.set(id, row)
  }

  for (const [account, rowOf] of rowsOfIds) {
    const entry = entries.get(account)
    if (entry) entry.ids = rising([...rowOf.keys()])
  }
  if (flag.length > 0 && !tookDefaults && differsFromFlag && !notes.hasProblems) refuseUnusedFlag(layout, notes)
  if (flag.length > 0 && tookDefaults)
    layout.columns.push(['--ids', differsFromFlag ? 'token ids of rows that have none' : 'token ids'])
  return [...entries.values()]
}
