import type { Context as Call } from 'hono'
import type { Context } from './context.js'
import type { Query } from './index/database/database.js'
import type { Media } from './media/media.js'

/** What the public routes read from. */
export interface Services extends Context {
  query: Query
  media: Media
  /** The last block that was indexed. */
  block(): number | null
  /** Counts dear work against the client's rate limit, as so many more requests. */
  charge(c: Call, cost: number): void
}
