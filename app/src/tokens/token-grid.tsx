import type { ReactNode } from 'react'
import { Paged } from '../ui/paged.js'

interface TokenGridProps {
  ids: readonly number[]
  label: string
  /** Gives a `TokenCard` with a key. */
  card: (id: number) => ReactNode
}

export function TokenGrid({ ids, label, card }: TokenGridProps): ReactNode {
  return (
    <Paged items={ids} label={label}>
      {(shown) => (
        <ul className="tokens" aria-label={label}>
          {shown.map(card)}
        </ul>
      )}
    </Paged>
  )
}
