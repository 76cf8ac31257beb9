import { type Address, getAddress } from 'viem'
import { seasonKinds } from '../../../sdk/chain/enums.js'
import { formatTime } from '../../../sdk/format.js'
import type { IndexedSeason } from '../../../sdk/server/types.js'
import { season, total } from './schema.js'
import type { Registry, Store } from './types.js'
import { root, shown } from './values.js'

/** What the diamond's events say of a season. */
export type SeasonFacts = Omit<IndexedSeason, 'onchain' | 'current' | 'minted' | 'supply' | 'holderCount'>

// A later cut can bring more. Those are shown as unknown, and do not stop the index.
const KINDS: readonly string[] = seasonKinds
const RULES = ['none', 'open', 'voucher', 'allowlist']

function times({ opens, closes }: { opens: bigint; closes: bigint }): Pick<SeasonFacts, 'opens' | 'closes'> {
  return { opens: opens ? formatTime(opens) : null, closes: closes ? formatTime(closes) : null }
}

function royalty(account: Address, bps: number): SeasonFacts['royalty'] {
  const receiver = shown(account)
  return receiver && { receiver, bps }
}

/** The address of the season that an event of the diamond's names. */
export async function addressOf(db: Store, { seasonId }: { seasonId: bigint }): Promise<Address> {
  const found = await db.find(season, { id: Number(seasonId) })
  if (found) return found.address
  throw new Error(`The RPC left out logs: season ${seasonId} was never created.`)
}

async function change(db: Store, { seasonId }: { seasonId: bigint }, patch: Partial<SeasonFacts>): Promise<void> {
  await db
    .update(season, { id: Number(seasonId) })
    .set(({ facts }) => ({ facts: JSON.stringify({ ...JSON.parse(facts), ...patch }) }))
}

/** Indexes each season's creation and settings. */
export function onSeasons(ponder: Registry): void {
  ponder.on('Diamond:SeasonCreated', async ({ event: { args, block }, context: { db } }) => {
    const { name, symbol, baseUri, firstId, tokenCount, transferable, sets, ...settings } = args.settings
    const facts: SeasonFacts = {
      id: Number(args.seasonId),
      address: getAddress(args.season),
      kind: KINDS[args.kind] ?? 'unknown',
      name,
      symbol,
      baseUri,
      firstId,
      lastId: firstId + tokenCount - 1,
      tokenCount,
      rule: RULES[settings.rule] ?? 'unknown',
      signer: shown(settings.signer),
      allowlistRoot: root(settings.allowlistRoot),
      ...times(settings),
      transferable,
      royalty: royalty(settings.royaltyReceiver, settings.royaltyBps),
      sets: [...sets],
      closed: false,
      frozen: false,
      createdAt: formatTime(block.timestamp),
    }
    await db.insert(season).values({ id: facts.id, address: args.season, facts: JSON.stringify(facts) })
    await db
      .insert(total)
      .values({ season: args.season, seasonId: facts.id, kind: facts.kind, minted: 0, supply: 0, holders: 0 })
  })

  ponder.on('Diamond:SeasonClosed', ({ event: { args }, context: { db } }) => change(db, args, { closed: true }))
  ponder.on('Diamond:MetadataFrozen', ({ event: { args }, context: { db } }) => change(db, args, { frozen: true }))
  ponder.on('Diamond:MintWindowChanged', ({ event: { args }, context: { db } }) => change(db, args, times(args)))
  ponder.on('Diamond:BaseURIChanged', ({ event: { args }, context: { db } }) =>
    change(db, args, { baseUri: args.baseUri }),
  )
  ponder.on('Diamond:SignerChanged', ({ event: { args }, context: { db } }) =>
    change(db, args, { signer: shown(args.signer) }),
  )
  ponder.on('Bridge:MirrorMinterChanged', ({ event: { args }, context: { db } }) =>
    change(db, args, { signer: shown(args.minter) }),
  )
  ponder.on('Diamond:AllowlistRootChanged', ({ event: { args }, context: { db } }) =>
    change(db, args, { allowlistRoot: root(args.root) }),
  )
  ponder.on('Diamond:RoyaltyChanged', ({ event: { args }, context: { db } }) =>
    change(db, args, { royalty: royalty(args.receiver, args.bps) }),
  )
}
