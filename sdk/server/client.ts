import { requestJson, type ServerOptions, serverUrl } from './request.js'
import type {
  IndexedHolding,
  IndexedPayout,
  IndexedPurchase,
  IndexedSale,
  IndexedSeason,
  IndexedToken,
  Movement,
  NamedPage,
  Page,
  ServerStatus,
} from './types.js'

/** Which page of a list. */
export type PageOptions = {
  /** 1 to 1,000. Default: 100. */
  limit?: number | undefined
  /** The `next` of the page before. */
  cursor?: string | undefined
}

type NamedPageOptions = PageOptions & {
  /** Adds the accounts' ENS names, to a page of at most 100. */
  names?: boolean | undefined
}

/** `account` is an address or an ENS name. Default: every season. */
type OfAccount = NamedPageOptions & { account: string; seasonId?: number | undefined }

type OfToken = { seasonId: number; id: number | bigint | string }

/** WebP within `w` by `h`, at quality `q`. `raw` is the original, and `svg` keeps an SVG one. */
type ImageOptions = { w?: number; h?: number; q?: number; raw?: boolean; svg?: boolean } & {
  /** Whether `id` is an artwork's. */
  artwork?: boolean | undefined
  /** In a season on chain. Default: the one that the token shows. */
  level?: number | undefined
}

/** The reads of `stoa serve`. A refusal rejects with a `ServerError`. */
export interface ServerClient {
  /** Rejects unless the index has caught up. */
  status(): Promise<ServerStatus>
  seasons(options?: PageOptions): Promise<Page<IndexedSeason>>
  season(options: { seasonId: number }): Promise<IndexedSeason>
  /** Of the season, or of one of its tokens or artworks. */
  holders(
    options: NamedPageOptions & { seasonId: number; id?: OfToken['id'] | undefined; artworkId?: number | undefined },
  ): Promise<NamedPage<IndexedHolding>>
  token(options: OfToken): Promise<IndexedToken>
  /** By the id that the mint functions take. Only in a season of editions is that not a token's. */
  artwork(options: OfToken): Promise<IndexedToken>
  holdings(options: OfAccount): Promise<NamedPage<IndexedHolding>>
  /** Newest first. */
  history(options: OfAccount): Promise<NamedPage<Movement>>
  /** For an `<img>`. */
  imageUrl(options: OfToken & ImageOptions): string
  /** Rejects with `no-sale` if the season never had one. */
  sale(options: { seasonId: number }): Promise<IndexedSale>
  /** Newest first. */
  purchases(options: PageOptions & { seasonId: number }): Promise<Page<IndexedPurchase>>
  /** Newest first. */
  payouts(options: PageOptions & { seasonId: number }): Promise<Page<IndexedPayout>>
}

/** One segment of a path, whatever the text. Dots alone would lead to another path, even when they are escaped. */
function segment(value: unknown): string {
  return encodeURIComponent(String(value)).replace(/^\.{0,2}$/, '$&%20')
}

/** A client of the server at `url`. */
export function serverClient(server: ServerOptions): ServerClient {
  const seasonPath = (seasonId: number): string => `/v1/seasons/${segment(seasonId)}`
  const tokenPath = (seasonId: number, id: unknown, artwork = false): string =>
    `${seasonPath(seasonId)}/${artwork ? 'artworks' : 'tokens'}/${segment(id)}`
  return {
    status: () => requestJson(server, '/ready'),
    seasons: (query) => requestJson(server, '/v1/seasons', { query }),
    season: ({ seasonId }) => requestJson(server, seasonPath(seasonId)),
    holders: ({ seasonId, id, ...query }) =>
      requestJson(server, `${seasonPath(seasonId)}/holders`, { query: { ...query, tokenId: id?.toString() } }),
    token: ({ seasonId, id }) => requestJson(server, tokenPath(seasonId, id)),
    artwork: ({ seasonId, id }) => requestJson(server, tokenPath(seasonId, id, true)),
    holdings: ({ account, ...query }) => requestJson(server, `/v1/accounts/${segment(account)}/holdings`, { query }),
    history: ({ account, ...query }) => requestJson(server, `/v1/accounts/${segment(account)}/history`, { query }),
    imageUrl: ({ seasonId, id, artwork, ...query }) =>
      serverUrl(server, `${tokenPath(seasonId, id, artwork)}/image`, query).href,
    sale: ({ seasonId }) => requestJson(server, `${seasonPath(seasonId)}/sale`),
    purchases: ({ seasonId, ...query }) => requestJson(server, `${seasonPath(seasonId)}/sale/purchases`, { query }),
    payouts: ({ seasonId, ...query }) => requestJson(server, `${seasonPath(seasonId)}/sale/payouts`, { query }),
  }
}

/** Every item of a list: `await allPages((page) => client.holdings({ account, ...page }))`. */
export async function allPages<Item>(read: (page: PageOptions) => Promise<Page<Item>>): Promise<Item[]> {
  const items: Item[] = []
  let cursor: string | undefined
  do {
    const page = await read({ limit: 1000, cursor })
    items.push(...page.items)
    cursor = page.next ?? undefined
  } while (cursor)
  return items
}
