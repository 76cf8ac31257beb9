// The objects of the schema. A field that is a function is worked out only if the query asks for it.
import { type Address, checksumAddress } from 'viem'
import type { TokenMetadata } from '../../sdk/metadata/token.js'
import type { Counts, IndexedHolding, IndexedSeason, Movement, Page } from '../../sdk/server/types.js'
import { listHolders, listHoldings } from '../index/read/holdings.js'
import { listMovements } from '../index/read/movements.js'
import type { Paging } from '../index/read/rows.js'
import { mintsByDay } from '../index/read/seasons.js'
import { imagePathOf, listTokens, rankOf, shareOf, type TokenRef, uriOf } from '../index/read/tokens.js'
import type { Session } from './session.js'

/** The arguments of a list that can be narrowed to a season. */
export type InSeason = Paging & { seasonId?: number | null }

/** A page of nodes. */
export function pageNode<Item>(
  session: Session,
  { items, next }: Page<Item>,
  node: (session: Session, item: Item) => object,
): Page<object> {
  return { items: items.map((item) => node(session, item)), next }
}

/** An `Account`, or none. */
export function accountNode(session: Session, given: Address | null): object | null {
  if (!given) return null
  const address = checksumAddress(given)
  return {
    id: address,
    address,
    name() {
      if (session.ens.enabled) session.spend()
      return session.ens.nameOf(address)
    },
    holdings: async (asked: InSeason) =>
      pageNode(session, await listHoldings(session.query, address, asked), holdingNode),
    history: async (asked: InSeason) =>
      pageNode(session, await listMovements(session.query, { ...asked, account: address }), transferNode),
  }
}

/** A `Season`. */
export function seasonNode(session: Session, season: IndexedSeason): object {
  return {
    ...season,
    seasonId: season.id,
    tokens: (asked: Paging) => pageNode(session, listTokens(season, asked), tokenNode),
    holders: async (asked: Paging) => pageNode(session, await listHolders(session.query, season, asked), holdingNode),
    mintsByDay: ({ limit }: Paging) => mintsByDay(session.query, season, limit),
  }
}

function metadataNode({ attributes, animation_url, external_url, background_color, ...rest }: TokenMetadata): object {
  return {
    ...rest,
    animationUrl: animation_url,
    externalUrl: external_url,
    backgroundColor: background_color,
    attributes: attributes.map(({ trait_type, value, display_type, max_value }) => ({
      traitType: trait_type,
      value,
      displayType: display_type,
      maxValue: max_value,
    })),
  }
}

/** A `Token`. */
export function tokenNode(session: Session, token: TokenRef): object {
  const { season, id } = token
  let read: Promise<Counts> | undefined
  const counts = (): Promise<Counts> => {
    read ??= session.counts(token)
    return read
  }
  return {
    id: `${season.id}:${id}`,
    seasonId: season.id,
    tokenId: id,
    season: () => seasonNode(session, season),
    uri: uriOf(token),
    image: imagePathOf(token),
    async metadata() {
      session.spend()
      return metadataNode(await session.media.metadata(uriOf(token)))
    },
    minted: async () => (await counts()).minted,
    supply: async () => (await counts()).supply,
    holderCount: async () => (await counts()).holderCount,
    rarity: {
      share: async () => shareOf(token, await counts()),
      rank: async () => rankOf(session.query, token, await counts()),
    },
    holders: async (asked: Paging) =>
      pageNode(session, await listHolders(session.query, season, { ...asked, tokenId: id }), holdingNode),
  }
}

function tokenFields(session: Session, { seasonId, id }: IndexedHolding | Movement): object {
  return { tokenId: id, token: async () => tokenNode(session, { season: await session.season(seasonId), id }) }
}

/** A `Holding`. */
export function holdingNode(session: Session, holding: IndexedHolding): object {
  const { account, seasonId, id } = holding
  return {
    ...holding,
    ...tokenFields(session, holding),
    id: `${seasonId}:${id}:${account}`,
    account: () => accountNode(session, account),
  }
}

/** A `Transfer`. */
export function transferNode(session: Session, movement: Movement): object {
  const { transaction, logIndex, id, from, to } = movement
  return {
    ...movement,
    ...tokenFields(session, movement),
    id: `${transaction}:${logIndex}:${id}`,
    from: () => accountNode(session, from),
    to: () => accountNode(session, to),
  }
}
