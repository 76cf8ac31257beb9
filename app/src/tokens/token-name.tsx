import type { ReactNode } from 'react'
import { useToken } from '../data/tokens.js'
import { plainName, type TokenRef } from './token-source.js'

/** A token's name. Its number stands in only if the name cannot be had. */
export function TokenName({ token, wanted }: { token: TokenRef; wanted?: boolean }): ReactNode {
  const { data, isPending } = useToken(token, wanted)
  if (isPending) return <span className="quiet loading">Loading…</span>
  return data?.name || plainName(token)
}
