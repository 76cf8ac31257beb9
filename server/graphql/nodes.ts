// The objects of the schema. A field that is a function is worked out only if the query asks for it.
import { type Address, checksumAddress } from 'viem'
import type { TokenMetadata } from '../../sdk/metadata/token.js'
import type { IndexedHolding, IndexedSale, IndexedSeason, Movement, Page } from '../../sdk/server/types.js'
import { HttpProblem } from '../http/problem.js'
import { listHolders } from '../index/read/holders.js'
import { holdingsReader } from '../index/read/holdings.js'
import { listMovements } from '../index/read/movements.js'
import type { Paging } from '../index/read/rows.js'
import { findSale, listPayouts, listPurchases } from '../index/read/sales.js'
import { mintsByDay } from '../index/read/seasons.js'
import { artworkIdOf, imagePathOf, isMirror, listArtworks, listTokens, type TokenRef } from '../index/read/token-ids.js'
import { likeOf, rankOf, shareOf, type Token, unknownToken } from '../index/read/tokens.js'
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
      pageNode(session, await holdingsReader(session.query)(address, asked), holdingNode),
    history: async (asked: InSeason) =>
      pageNode(session, await listMovements(session.query, { ...asked, account: address }), transferNode),
  }
}

/** A `Season`. */
export function seasonNode(session: Session, season: IndexedSeason): object {
  return {
    ...season,
    seasonId: season.id,
    tokens: async (asked: Paging) => pageNode(session, await listTokens(session.query, season, asked), tokenNode),
    artworks: (asked: Paging) => pageNode(session, listArtworks(season, asked), tokenNode),
    holders: async (asked: Paging) => pageNode(session, await listHolders(session.query, season, asked), holdingNode),
    mintsByDay: ({ limit }: Paging) => mintsByDay(session.query, season, limit),
    sale: () => findSale(session.query, season.id).then((sale) => sale && saleNode(session, sale)),
  }
}

function saleNode(session: Session, sale: IndexedSale): object {
  const { seasonId } = sale
  return {
    ...sale,
    id: seasonId,
    payees: sale.payees.map(({ account, bps }) => ({ account: accountNode(session, account), bps })),
    purchases: async (asked: Paging) =>
      pageNode(session, await listPurchases(session.query, seasonId, asked), (_, purchase) => ({
        ...purchase,
        id: `${purchase.transaction}:${purchase.logIndex}`,
        buyer: () => accountNode(session, purchase.buyer),
      })),
    payouts: async (asked: Paging) =>
      pageNode(session, await listPayouts(session.query, seasonId, asked), (_, payout) => ({
        ...payout,
        id: `${payout.transaction}:${payout.logIndex}`,
        payee: () => accountNode(session, payout.payee),
      })),
  }
}

/** A mirror's JSON can be anyone's, and a query can ask for thousands. */
const MAX_TEXT = 16_384

function metadataNode(ref: TokenRef, metadata: TokenMetadata): object {
  const { image, attributes, animation_url, external_url, background_color, ...rest } = metadata
  if (JSON.stringify({ ...metadata, image: undefined }).length > MAX_TEXT) {
    throw new HttpProblem(502, 'file-too-large', "The token's metadata is too long for GraphQL. Its REST route has it.")
  }
  return {
    ...rest,
    // A page of pictures would be an answer of many megabytes.
    image: image && /^data:/i.test(image) ? `${imagePathOf(ref)}?raw=1` : image,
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

/** A `Token`. Its row is read once a field needs it, unless it is `known`. */
export function tokenNode(session: Session, ref: TokenRef, known?: Token): object {
  const { season, id, ofEditions } = ref
  const find = async (wanted: TokenRef): Promise<Token> =>
    (await session.token(wanted)) ?? Promise.reject(unknownToken(wanted))
  let read = known && Promise.resolve(known)
  const token = (): Promise<Token> => {
    read ??= find(ref)
    return read
  }
  const like = (): Promise<Token> => token().then((own) => (own.originalId === undefined ? own : find(likeOf(own))))
  const field = (name: keyof Token) => async () => (await token())[name]
  return {
    id: `${season.id}:${ofEditions ? 'artwork:' : ''}${id}`,
    seasonId: season.id,
    tokenId: id,
    artworkId: async () => artworkIdOf(season, await token()),
    artwork: async () => (isMirror(season) ? null : tokenNode(session, likeOf(await token()))),
    level: field('level'),
    shownLevel: field('shownLevel'),
    season: () => seasonNode(session, season),
    uri: field('uri'),
    image: imagePathOf(ref),
    async metadata() {
      session.spend()
      return metadataNode(ref, await session.media.metadata(await token()))
    },
    minted: field('minted'),
    supply: field('supply'),
    holderCount: field('holderCount'),
    rarity: {
      share: async () => shareOf(await like()),
      rank: async () => rankOf(session.query, await like()),
    },
    holders: async (asked: Paging) =>
      pageNode(session, await listHolders(session.query, season, { ...asked, of: ref }), holdingNode),
  }
}

function tokenFields(session: Session, place: IndexedHolding | Movement): object {
  const { seasonId, id } = place
  return {
    tokenId: id,
    artworkId: async () => artworkIdOf(await session.season(seasonId), place),
    token: async () => tokenNode(session, { season: await session.season(seasonId), id }),
  }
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
