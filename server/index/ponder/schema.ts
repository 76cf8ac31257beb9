// The index. Addresses are in lower case, and times are Unix seconds. Blocks and times are doubles, which hold them
// exactly, and which both databases' drivers give as numbers. Indexes beyond the keys are in database/prepare.ts.
//
// Keys are made of an event's own values where they can be, since Ponder then fetches a block's rows ahead, together.
import { bigint, boolean, doublePrecision, hex, integer, onchainTable, primaryKey, text } from 'ponder'

const place = () => ({
  block: doublePrecision().notNull(),
  logIndex: integer().notNull(),
  at: doublePrecision().notNull(),
  transaction: hex().notNull(),
})

const counts = () => ({ minted: integer().notNull(), supply: integer().notNull(), holders: integer().notNull() })

/** One row. */
export const diamond = onchainTable('diamond', {
  address: hex().primaryKey(),
  owner: hex(),
  pendingOwner: hex(),
  paused: boolean().notNull().default(false),
  currentSeasonId: integer(),
  cuts: integer().notNull().default(0),
})

/** `changes` is JSON. */
export const cut = onchainTable('cut', {
  number: integer().primaryKey(),
  changes: text().notNull(),
  init: hex(),
  ...place(),
})

export const role = onchainTable(
  'role',
  { role: hex().notNull(), account: hex().notNull(), since: doublePrecision().notNull() },
  (row) => ({ key: primaryKey({ columns: [row.role, row.account] }) }),
)

export const pause = onchainTable(
  'pause',
  { paused: boolean().notNull(), account: hex().notNull(), ...place() },
  (row) => ({
    key: primaryKey({ columns: [row.block, row.logIndex] }),
  }),
)

/** `facts` is `SeasonFacts` as JSON, in which any text can be stored. */
export const season = onchainTable('season', {
  id: integer().primaryKey(),
  address: hex().notNull(),
  facts: text().notNull(),
})

/** A season's counts, and all else that a movement needs of it: its next `buying` mints were bought, at `price` each. */
export const total = onchainTable('total', {
  season: hex().primaryKey(),
  seasonId: integer().notNull(),
  kind: text().notNull(),
  buying: integer().notNull().default(0),
  price: bigint(),
  ...counts(),
})

/** A token that was ever minted or raised. `originalId` is an edition's, and `uri`, as JSON, a mirror's. */
export const token = onchainTable(
  'token',
  {
    season: hex().notNull(),
    tokenId: bigint().notNull(),
    originalId: bigint(),
    uri: text(),
    level: doublePrecision(),
    chosenLevel: doublePrecision(),
    ...counts(),
  },
  (row) => ({
    key: primaryKey({ columns: [row.season, row.tokenId] }),
  }),
)

/** The counts of all the editions of an artwork. */
export const artwork = onchainTable(
  'artwork',
  { season: hex().notNull(), tokenId: bigint().notNull(), ...counts() },
  (row) => ({ key: primaryKey({ columns: [row.season, row.tokenId] }) }),
)

/** How many editions of an artwork an account holds, by which the artwork's holders are counted. */
export const collector = onchainTable(
  'collector',
  { season: hex().notNull(), originalId: bigint().notNull(), account: hex().notNull(), ids: integer().notNull() },
  (row) => ({ key: primaryKey({ columns: [row.season, row.originalId, row.account] }) }),
)

/** `day` counts from 1970. */
export const day = onchainTable(
  'day',
  { season: hex().notNull(), day: integer().notNull(), mints: integer().notNull() },
  (row) => ({ key: primaryKey({ columns: [row.season, row.day] }) }),
)

/** How many of a season's ids an account holds, by which the season's holders are counted. */
export const member = onchainTable(
  'member',
  { season: hex().notNull(), account: hex().notNull(), ids: integer().notNull() },
  (row) => ({ key: primaryKey({ columns: [row.season, row.account] }) }),
)

/** It stays at zero, so that `earnedAt` outlasts a transfer. */
export const balance = onchainTable(
  'balance',
  {
    season: hex().notNull(),
    tokenId: bigint().notNull(),
    account: hex().notNull(),
    seasonId: integer().notNull(),
    originalId: bigint(),
    balance: integer().notNull(),
    earnedAt: doublePrecision(),
    heldSince: doublePrecision().notNull(),
  },
  (row) => ({ key: primaryKey({ columns: [row.season, row.tokenId, row.account] }) }),
)

/** A mint has no sender, and a burn no recipient. */
export const movement = onchainTable(
  'movement',
  {
    seasonId: integer().notNull(),
    tokenId: bigint().notNull(),
    originalId: bigint(),
    amount: integer().notNull(),
    price: bigint(),
    sender: hex(),
    recipient: hex(),
    ...place(),
  },
  (row) => ({ key: primaryKey({ columns: [row.block, row.logIndex, row.tokenId] }) }),
)

/** `terms` and `payees` are JSON. Payees come first, so there may be no terms yet. */
export const sale = onchainTable('sale', {
  seasonId: integer().primaryKey(),
  terms: text(),
  payees: text().notNull(),
  sold: integer().notNull(),
  raised: bigint().notNull(),
  paidOut: bigint().notNull(),
})

/** `ids` is JSON. */
export const purchase = onchainTable(
  'purchase',
  {
    seasonId: integer().notNull(),
    buyer: hex().notNull(),
    stage: integer().notNull(),
    ids: text().notNull(),
    price: bigint().notNull(),
    ...place(),
  },
  (row) => ({ key: primaryKey({ columns: [row.seasonId, row.block, row.logIndex] }) }),
)

export const payout = onchainTable(
  'payout',
  {
    seasonId: integer().notNull(),
    payee: hex().notNull(),
    amount: bigint().notNull(),
    accepted: boolean().notNull(),
    ...place(),
  },
  (row) => ({ key: primaryKey({ columns: [row.seasonId, row.block, row.logIndex] }) }),
)
