import { type Address, checksumAddress } from 'viem'
import { formatTime } from '../../../sdk/format.js'
import type { Happening } from '../../../sdk/server/types.js'

/** Which page of a list. */
export interface Paging {
  limit: number
  cursor?: string | null | undefined
}

/** The parts of a cursor. Each fits its column. */
export const KEY = {
  int: /^\d{1,9}$/,
  block: /^\d{1,15}$/,
  tokenId: /^\d{1,78}$/,
  address: /^0x[0-9a-f]{40}$/,
  role: /^0x[0-9a-f]{64}$/,
}

/** Where and when something happened, as it is stored. */
export type Place = Omit<Happening, 'at'> & { at: number }

/** The columns of a {@link Place}. */
export const PLACE = 'at, block, log_index AS "logIndex", transaction'

/** A stored address, or none, with its checksum. */
export function shownAddress(address: Address | null): Address | null {
  return address && checksumAddress(address)
}

const seasons = new Map<Address, Address>()

/** A season's stored address, with its checksum. Seasons are few, so all are remembered. */
export function shownSeason(address: Address): Address {
  if (!seasons.has(address)) seasons.set(address, checksumAddress(address))
  return seasons.get(address) as Address
}

const DAY = 86_400
const TWO_DIGITS = Array.from({ length: 60 }, (_, count) => String(count).padStart(2, '0'))
const dates = new Map<number, string>()

/** A stored time, or none, as `formatTime` gives it. `Date` is slow, so each day's part is remembered. */
export function shownTime(seconds: number | null): string | null {
  if (seconds === null) return null
  const [day, rest] = [Math.floor(seconds / DAY), seconds % DAY]
  if (!dates.has(day)) dates.set(day, formatTime(day * DAY).replace('00:00:00Z', ''))
  const [hour, minute] = [Math.floor(rest / 3600), Math.floor(rest / 60) % 60]
  return `${dates.get(day)}${TWO_DIGITS[hour]}:${TWO_DIGITS[minute]}:${TWO_DIGITS[rest % 60]}Z`
}

/** Gathers a statement's values. `bind(value)` gives the value's placeholder. */
export function binder(): { values: unknown[]; bind: (value: unknown) => string } {
  const values: unknown[] = []
  return { values, bind: (value) => `$${values.push(value)}` }
}
