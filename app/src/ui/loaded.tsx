import type { ReactNode } from 'react'
import { Failure } from './notice.js'

export function Waiting({ children }: { children: ReactNode }): ReactNode {
  return (
    <p className="waiting" role="status">
      <span>{children}</span>
    </p>
  )
}

/** What a read of the chain, the gateway or the server has given so far. */
export interface Read<Value> {
  data: Value | undefined
  error: unknown
  refetch: () => unknown
}

interface LoadedProps<Value> {
  query: Read<Value>
  /** What is being waited for. */
  label: string
  children: (value: Value) => ReactNode
}

/** Shows a read's value, or that it is on its way, or why it failed. A value stays up when a later refresh fails. */
export function Loaded<Value>({ query, label, children }: LoadedProps<Value>): ReactNode {
  if (query.data !== undefined) return children(query.data)
  return query.error ? <Failure error={query.error} retry={query.refetch} /> : <Waiting>{label}…</Waiting>
}
