import { cut, diamond, pause, role } from './schema.js'
import type { ChainEvent, Registry, Store } from './types.js'
import { orNobody, placeOf, shown } from './values.js'

const ACTIONS = ['add', 'replace', 'remove']

type Diamond = typeof diamond.$inferSelect

async function change(db: Store, { log }: ChainEvent, patch: Partial<Diamond>): Promise<void> {
  await db
    .insert(diamond)
    .values({ address: log.address, ...patch })
    .onConflictDoUpdate(patch)
}

/** Indexes cuts, ownership, roles, pauses, and which season is current. */
export function onDiamond(ponder: Registry): void {
  ponder.on('Diamond:DiamondCut', async ({ event, context: { db } }) => {
    const number = ((await db.find(diamond, { address: event.log.address }))?.cuts ?? 0) + 1
    const changes = event.args.cuts.map(({ action, facetAddress, functionSelectors }) => ({
      action: ACTIONS[action],
      facet: shown(facetAddress),
      selectors: functionSelectors,
    }))
    await db
      .insert(cut)
      .values({ number, changes: JSON.stringify(changes), init: orNobody(event.args.init), ...placeOf(event) })
    await change(db, event, { cuts: number })
  })

  ponder.on('Diamond:OwnershipTransferStarted', ({ event, context: { db } }) =>
    change(db, event, { pendingOwner: orNobody(event.args.newOwner) }),
  )
  ponder.on('Diamond:OwnershipTransferred', ({ event, context: { db } }) =>
    change(db, event, { owner: orNobody(event.args.newOwner), pendingOwner: null }),
  )
  ponder.on('Diamond:CurrentSeasonChanged', ({ event, context: { db } }) =>
    change(db, event, { currentSeasonId: Number(event.args.seasonId) }),
  )

  ponder.on('Diamond:RoleGranted', async ({ event: { args, block }, context: { db } }) => {
    await db
      .insert(role)
      .values({ role: args.role, account: args.account, since: Number(block.timestamp) })
      .onConflictDoNothing()
  })
  ponder.on('Diamond:RoleRevoked', async ({ event: { args }, context: { db } }) => {
    await db.delete(role, { role: args.role, account: args.account })
  })

  for (const name of ['Diamond:Paused', 'Diamond:Unpaused'] as const) {
    const paused = name === 'Diamond:Paused'
    ponder.on(name, async ({ event, context: { db } }) => {
      await db.insert(pause).values({ paused, account: event.args.account, ...placeOf(event) })
      await change(db, event, { paused })
    })
  }
}
