import { requestJson, type ServerOptions, serverUrl } from './request.js'
import type { IndexedHolding, IndexedSeason, IndexedToken, Movement, NamedPage, Page, ServerStatus } from './types.js'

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

/** The reads of `stoa serve`. A refusal rejects with a `ServerError`. */
export interface ServerClient {
  /** Rejects unless the index has caught up. */
  status(): Promise<ServerStatus>
  seasons(options?: PageOptions): Promise<Page<IndexedSeason>>
  season(options: { seasonId: number }): Promise<IndexedSeason>
  /** Of the season, or of one of its tokens. */
  holders(
    options: NamedPageOptions & { seasonId: number; id?: OfToken['id'] | undefined },
  ): Promise<NamedPage<IndexedHolding>>
  token(options: OfToken): Promise<IndexedToken>
  holdings(options: OfAccount): Promise<NamedPage<IndexedHolding>>
  /** Newest first. */
  history(options: OfAccount): Promise<NamedPage<Movement>>
  /** For an `<img>`: WebP within `w` by `h`, at quality `q`. `raw` is the original, and `svg` keeps an SVG one. */
  imageUrl(options: OfToken & { w?: number; h?: number; q?: number; raw?: boolean; svg?: boolean }): string
}

/** One segment of a path, whatever the text. Dots alone would lead to another path, even when they are escaped. */
function segment(value: unknown): string {
  return encodeURIComponent(String(value)).replace(/^\.{0,2}$/, '$&%20')
}

/** A client of the server at `url`. */
export function serverClient(server: ServerOptions): ServerClient {
  const seasonPath = (seasonId: number): string => `/v1/seasons/${segment(seasonId)}`
  const tokenPath = (seasonId: number, id: unknown): string => `${seasonPath(seasonId)}/tokens/${segment(id)}`
  return {
    status: () => requestJson(server, '/ready'),
    seasons: (query) => requestJson(server, '/v1/seasons', { query }),
    season: ({ seasonId }) => requestJson(server, seasonPath(seasonId)),
    holders: ({ seasonId, id, ...query }) =>
      requestJson(server, `${seasonPath(seasonId)}/holders`, { query: { ...query, tokenId: id?.toString() } }),
    token: ({ seasonId, id }) => requestJson(server, tokenPath(seasonId, id)),
    holdings: ({ account, ...query }) => requestJson(server, `/v1/accounts/${segment(account)}/holdings`, { query }),
    history: ({ account, ...query }) => requestJson(server, `/v1/accounts/${segment(account)}/history`, { query }),
    imageUrl: ({ seasonId, id, ...query }) => serverUrl(server, `${tokenPath(seasonId, id)}/image`, query).href,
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
