import type { ReactNode } from 'react'
import { useToken } from '../data/metadata.js'
import type { TokenSource } from './token-source.js'

/** A token's name. Its number stands in only if the name cannot be had. */
export function TokenName({ source, id, wanted }: { source: TokenSource; id: number; wanted?: boolean }): ReactNode {
  const { data: token, isPending } = useToken(source.baseUri, id, wanted)
  if (isPending) return <span className="quiet loading">Loading…</span>
  return token?.name || `Token ${id}`
}
