import { move } from './move.js'
import type { Registry } from './types.js'

/** Turns each standard's events into movements. */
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
}
