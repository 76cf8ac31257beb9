import { useSyncExternalStore } from 'react'

/** What follows the `#`, as in `#/compare/0x…/0x…` and `#/mint?voucher=…`. */
export interface Route {
  path: string
  page: string
  parts: string[]
  query: URLSearchParams
}

function subscribe(onChange: () => void): () => void {
  addEventListener('hashchange', onChange)
  return () => removeEventListener('hashchange', onChange)
}

/** A browser escapes the accents and emoji of a name. What is not escaped properly stays as it came. */
function decoded(part: string): string {
  try {
    return decodeURIComponent(part)
  } catch {
    return part
  }
}

export function useRoute(): Route {
  const hash = useSyncExternalStore(subscribe, () => location.hash)
  const [path = '', query] = hash.slice(1).split('?')
  const [page = 'mint', ...parts] = path.split('/').filter(Boolean).map(decoded)
  return { path, page, parts, query: new URLSearchParams(query) }
}

/** These links are shared, so they keep working in every later release. */
export const links = {
  mint: '#/mint',
  collection: (account = ''): string => `#/collection/${account}`,
  reward: (account: string, seasonId: number, ids: readonly number[]): string =>
    `#/collection/${account}?season=${seasonId}&ids=${ids}`,
  /** By the ids of tokens, which in editions and mirrors are not those of artworks. */
  tokens: (account: string, seasonId: number, tokenIds: readonly string[]): string =>
    `#/collection/${account}?season=${seasonId}&tokens=${tokenIds}`,
  compare: (...accounts: string[]): string => `#/compare/${accounts.join('/')}`,
  admin: '#/admin',
  activity: '#/admin/activity',
  rewards: '#/admin/rewards',
  createSeason: '#/admin/create',
}

export function goTo(link: string): void {
  location.hash = link
}
