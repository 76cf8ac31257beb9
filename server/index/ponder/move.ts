import type { Address } from 'viem'
import { artwork, balance, collector, day, member, movement, token, total } from './schema.js'
import type { ChainEvent, Store } from './types.js'
import { orNobody, placeOf } from './values.js'

/** An amount of one token that went from one account to another. The zero address mints and burns. */
export interface Move {
  from: Address
  to: Address
  tokenId: bigint
  amount: number
}

/** By how much the holders of a token, of an edition's artwork, and of its season, changed. */
interface Joined {
  token: number
  artwork: number
  season: number
}

interface Change {
  season: Address
  seasonId: number
  tokenId: bigint
  originalId: bigint | null
  at: number
  isEarned: boolean
}

const DAY = 86_400

async function add(db: Store, change: Change, account: Address, amount: number, joined: Joined): Promise<void> {
  const { season, seasonId, tokenId, originalId, at } = change
  const earnedAt = change.isEarned ? at : null
  const after = await db
    .insert(balance)
    .values({ season, tokenId, account, seasonId, originalId, balance: amount, earnedAt, heldSince: at })
    .onConflictDoUpdate((row) => ({
      balance: row.balance + amount,
      earnedAt: row.earnedAt ?? earnedAt,
      heldSince: row.balance === 0 ? at : row.heldSince,
    }))
  if (after.balance < 0) throw new Error(`The RPC left out logs: a balance in ${season} fell below zero.`)

  const step = Math.sign(after.balance) - Math.sign(after.balance - amount)
  if (step === 0) return
  const { ids } = await db
    .insert(member)
    .values({ season, account, ids: step })
    .onConflictDoUpdate((row) => ({ ids: row.ids + step }))
  joined.token += step
  joined.season += Math.sign(ids) - Math.sign(ids - step)
  if (originalId === null) return
  const { ids: editions } = await db
    .insert(collector)
    .values({ season, originalId, account, ids: step })
    .onConflictDoUpdate((row) => ({ ids: row.ids + step }))
  joined.artwork += Math.sign(editions) - Math.sign(editions - step)
}

async function originalOf(db: Store, season: Address, tokenId: bigint): Promise<bigint> {
  const originalId = (await db.find(token, { season, tokenId }))?.originalId
  if (typeof originalId === 'bigint') return originalId
  throw new Error(`The RPC left out logs: an edition in ${season} has no artwork.`)
}

/** The one path by which history, balances and counts change. */
export async function move(db: Store, event: ChainEvent, { from, to, tokenId, amount }: Move): Promise<void> {
  // Anyone can send none of a token to anyone.
  if (amount === 0) return
  const season = event.log.address
  const { seasonId, kind, buying, price } = (await db.find(total, { season })) as typeof total.$inferSelect
  const [sender, recipient, place] = [orNobody(from), orNobody(to), placeOf(event)]
  const originalId = kind === 'ERC721Editions' ? await originalOf(db, season, tokenId) : null
  const isBought = !sender && buying > 0
  await db
    .insert(movement)
    .values({ seasonId, tokenId, originalId, amount, price: isBought ? price : null, sender, recipient, ...place })
  if (isBought) await db.update(total, { season }).set({ buying: buying - 1 })
  if (sender === recipient) return

  const isEarned = !sender && !isBought && kind !== 'ERC721Mirror'
  const change = { season, seasonId, tokenId, originalId, at: place.at, isEarned }
  const joined = { token: 0, artwork: 0, season: 0 }
  if (sender) await add(db, change, sender, -amount, joined)
  if (recipient) await add(db, change, recipient, amount, joined)

  const minted = sender ? 0 : amount
  const supply = recipient ? minted : -amount
  const plus = (holders: number) => (row: { minted: number; supply: number; holders: number }) => ({
    minted: row.minted + minted,
    supply: row.supply + supply,
    holders: row.holders + holders,
  })
  if (supply !== 0 || joined.token !== 0) {
    await db
      .insert(token)
      .values({ season, tokenId, minted, supply, holders: joined.token })
      .onConflictDoUpdate(plus(joined.token))
  }
  if (originalId !== null) {
    await db
      .insert(artwork)
      .values({ season, tokenId: originalId, minted, supply, holders: joined.artwork })
      .onConflictDoUpdate(plus(joined.artwork))
  }
  if (supply !== 0 || joined.season !== 0) await db.update(total, { season }).set(plus(joined.season))
  if (minted !== 0) {
    await db
      .insert(day)
      .values({ season, day: Math.floor(place.at / DAY), mints: minted })
      .onConflictDoUpdate((row) => ({ mints: row.mints + minted }))
  }
}
