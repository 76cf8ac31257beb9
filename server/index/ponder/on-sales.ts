import { getAddress } from 'viem'
import { formatTime } from '../../../sdk/format.js'
import type { IndexedSale } from '../../../sdk/server/types.js'
import { addressOf } from './on-seasons.js'
import { payout, purchase, sale, total } from './schema.js'
import type { Registry, Store } from './types.js'
import { placeOf, root } from './values.js'

type Sale = typeof sale.$inferSelect

/** What `SaleSet` says. */
export type SaleFacts = Pick<IndexedSale, 'ids' | 'maxSold' | 'stages'>

async function change(db: Store, args: { seasonId: bigint }, patch: (row: Sale) => Partial<Sale>): Promise<void> {
  const empty = { seasonId: Number(args.seasonId), terms: null, payees: '[]', sold: 0, raised: 0n, paidOut: 0n }
  await db
    .insert(sale)
    .values({ ...empty, ...patch(empty) })
    .onConflictDoUpdate(patch)
}

/** Indexes sales, their payees, purchases and payouts. */
export function onSales(ponder: Registry): void {
  ponder.on('Sales:SaleSet', ({ event: { args }, context: { db } }) => {
    const terms: SaleFacts = {
      ids: [...args.terms.ids],
      maxSold: args.terms.maxSold || null,
      stages: args.terms.stages.map((stage) => ({
        opens: formatTime(stage.opens),
        closes: formatTime(stage.closes),
        price: String(stage.price),
        endPrice: String(stage.endPrice),
        steps: stage.steps,
        perAccount: stage.perAccount || null,
        allowlistRoot: root(stage.allowlistRoot),
      })),
    }
    return change(db, args, () => ({ terms: JSON.stringify(terms) }))
  })
  ponder.on('Sales:SaleEnded', ({ event: { args }, context: { db } }) =>
    change(db, args, ({ terms }) => ({ terms: terms && JSON.stringify({ ...JSON.parse(terms), stages: [] }) })),
  )
  ponder.on('Sales:PayeesSet', ({ event: { args }, context: { db } }) => {
    const payees = args.payees.map(({ account, bps }) => ({ account: getAddress(account), bps }))
    return change(db, args, () => ({ payees: JSON.stringify(payees) }))
  })

  ponder.on('Sales:Purchased', async ({ event, context: { db } }) => {
    const { seasonId, buyer, stage, ids, price } = event.args
    const bought = { seasonId: Number(seasonId), buyer, stage: Number(stage), ids: JSON.stringify(ids.map(String)) }
    await db.insert(purchase).values({ ...bought, price, ...placeOf(event) })
    await change(db, event.args, ({ sold, raised }) => ({
      sold: sold + ids.length,
      raised: raised + price * BigInt(ids.length),
    }))
    // The season emits these mints next, all before it calls the buyer.
    await db.update(total, { season: await addressOf(db, event.args) }).set({ buying: ids.length, price })
  })

  for (const name of ['Sales:PaidOut', 'Sales:PayoutFailed'] as const) {
    const accepted = name === 'Sales:PaidOut'
    ponder.on(name, async ({ event, context: { db } }) => {
      const { seasonId, payee, amount } = event.args
      await db.insert(payout).values({ seasonId: Number(seasonId), payee, amount, accepted, ...placeOf(event) })
      if (accepted) await change(db, event.args, ({ paidOut }) => ({ paidOut: paidOut + amount }))
    })
  }
}
