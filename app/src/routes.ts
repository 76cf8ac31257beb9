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

export function useRoute(): Route {
  const hash = useSyncExternalStore(subscribe, () => location.hash)
  const [path = '', query] = hash.slice(1).split('?')
  const [page = 'mint', ...parts] = path.split('/').filter(Boolean)
  return { path, page, parts, query: new URLSearchParams(query) }
}

/** These links are shared, so they keep working in every later release. */
export const links = {
  mint: '#/mint',
  collection: (account = ''): string => `#/collection/${account}`,
  compare: (...accounts: string[]): string => `#/compare/${accounts.join('/')}`,
  admin: '#/admin',
  createSeason: '#/admin/create',
}

export function goTo(link: string): void {
  location.hash = link
}
