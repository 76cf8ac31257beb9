import type { Address } from 'viem'
import type { Ens } from '../ens/ens.js'
import type { AllowlistEntry } from '../types.js'

/** An account of a list, with its ids in rising order and the first row that names it. */
export interface AddressRow extends AllowlistEntry {
  row: number
}

/** A list as it was read. */
export interface AccountList {
  file: string
  /** In the file's order, each account once. */
  entries: AddressRow[]
  /** What each column was taken for, as a name and a few words. */
  columns: [column: string, readAs: string][]
  /** The ENS names that stood for accounts. */
  names: { name: string; address: Address }[]
}

/** What to make of a list's ids. */
export interface ListOptions {
  /** What `--ids` gave, for rows that have none. A list that leaves it unused is refused. */
  ids?: readonly number[] | undefined
  /** For rows that have none, when nobody asked for particular ones. */
  defaultIds?: readonly number[] | undefined
  /** Makes a row that ends up with no ids a problem. The text says what to do about it. */
  whenNoIds?: string | undefined
  /** Resolves names. Without it, they are refused. */
  ens?: Pick<Ens, 'resolve'> | undefined
}

/** A text, and the column that it stands in. */
export interface Cell {
  text: string
  column: string
}

/** The cells that give one account some tokens. */
export interface Listing {
  row: number
  account: Cell
  ids: Cell[]
}

/** What a file's layout says, before its accounts and ids are checked. */
export interface Layout {
  listings: Listing[]
  columns: AccountList['columns']
  hasHeader: boolean
  /** Whether it says what accounts hold, so that an account comes once for each thing that it holds. */
  isSnapshot?: boolean
}
