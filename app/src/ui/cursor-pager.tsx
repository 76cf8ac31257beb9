import { type ReactNode, useState } from 'react'

/** Where a reader is in a list that the server gives a page at a time. */
export interface Cursors {
  cursor: string | undefined
  back: (() => void) | undefined
  turnTo: (next: string) => void
}

export function useCursors(): Cursors {
  const [trail, setTrail] = useState<string[]>([])
  return {
    cursor: trail.at(-1),
    back: trail.length > 0 ? () => setTrail(trail.slice(0, -1)) : undefined,
    turnTo: (next) => setTrail([...trail, next]),
  }
}

export function CursorPager({
  cursors,
  next,
  label,
}: {
  cursors: Cursors
  next: string | null
  label: string
}): ReactNode {
  if (!cursors.back && !next) return null
  return (
    <nav className="pager" aria-label={`Pages of ${label}`}>
      <button type="button" disabled={!cursors.back} onClick={cursors.back}>
        Previous
      </button>
      <button type="button" disabled={!next} onClick={() => next && cursors.turnTo(next)}>
        Next
      </button>
    </nav>
  )
}
