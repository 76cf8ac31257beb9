import type { IndexedSeason } from '../../sdk/server/types.js'
import { batched } from '../batch.js'
import type { Query } from '../index/database/database.js'
import { seasonOf } from '../index/read/seasons.js'
import type { TokenRef } from '../index/read/token-ids.js'
import { findTokens, type Token } from '../index/read/tokens.js'
import type { Services } from '../services.js'

/** What one request reads through. */
export interface Session extends Services {
  /** Each is read once. */
  season(id: number): Promise<IndexedSeason>
  /** Those of a whole list are read together. */
  token(ref: TokenRef): Promise<Token | undefined>
  /** Counts a query or a look-up against the rate limit. */
  spend(): void
}

/** A {@link Session} that calls `spend` for each piece of work. */
export function openSession(services: Services, spend: () => void): Session {
  const query: Query = (text, values) => {
    spend()
    return services.query(text, values)
  }
  const seasons = new Map<number, Promise<IndexedSeason>>()
  const season: Session['season'] = (id) => {
    const found = seasons.get(id) ?? seasonOf(query, id)
    seasons.set(id, found)
    return found
  }
  return { ...services, query, season, token: batched((refs) => findTokens(query, refs)), spend }
}
