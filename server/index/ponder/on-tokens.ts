import type { Address } from 'viem'
import { move } from './move.js'
import { addressOf } from './on-seasons.js'
import { token } from './schema.js'
import type { Registry, Store } from './types.js'

type Facts = Partial<Pick<typeof token.$inferSelect, 'originalId' | 'uri' | 'level' | 'chosenLevel'>>

/** A mirror keeps no longer URI, in bytes, and its `tokenURI` is then empty. */
const MAX_STORED_URI = 16_384

/** A fact can come before the token's first mint. */
async function note(db: Store, season: Address, tokenId: bigint, facts: Facts): Promise<void> {
  await db
    .insert(token)
    .values({ season, tokenId, minted: 0, supply: 0, holders: 0, ...facts })
    .onConflictDoUpdate(facts)
}

/** Turns each standard's events into movements, and indexes what each token shows. */
export function onTokens(ponder: Registry): void {
  ponder.on('Singles:TransferSingle', ({ event, context: { db } }) => {
    const { from, to, id, value } = event.args
    return move(db, event, { from, to, tokenId: id, amount: Number(value) })
  })

  ponder.on('Batches:TransferBatch', async ({ event, context: { db } }) => {
    const { from, to, ids, values } = event.args
    // A batch may name an id twice.
    const amounts = new Map<bigint, number>()
    for (const [index, id] of ids.entries()) amounts.set(id, (amounts.get(id) ?? 0) + Number(values[index]))
    for (const [tokenId, amount] of amounts) await move(db, event, { from, to, tokenId, amount })
  })

  ponder.on('Transfers:Transfer', ({ event, context: { db } }) => {
    const { from, to, tokenId } = event.args
    return move(db, event, { from, to, tokenId, amount: 1 })
  })

  ponder.on('Editions:EditionMinted', ({ event: { args, log }, context: { db } }) =>
    note(db, log.address, args.tokenId, { originalId: args.originalId }),
  )
  ponder.on('Bridge:MirrorURISet', async ({ event: { args }, context: { db } }) =>
    note(db, await addressOf(db, args), args.id, {
      uri: JSON.stringify(Buffer.byteLength(args.uri) > MAX_STORED_URI ? '' : args.uri),
    }),
  )
  ponder.on('Onchain:LevelRaised', async ({ event: { args }, context: { db } }) =>
    note(db, await addressOf(db, args), args.id, { level: Number(args.level) }),
  )
  ponder.on('Onchain:LevelShown', async ({ event: { args }, context: { db } }) =>
    note(db, await addressOf(db, args), args.id, { chosenLevel: Number(args.level) || null }),
  )
}
