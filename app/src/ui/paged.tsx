import { type ReactNode, useRef, useState } from 'react'
import { formatNumber } from '../../../sdk/format.js'

/** Fills whole rows of two, three, four and six. */
const PAGE_SIZE = 24

interface PagedProps<Item> {
  items: readonly Item[]
  /** Tells this list from others on the page. */
  label: string
  children: (items: Item[]) => ReactNode
}

/** Shows a long list a page at a time, so that its length costs nothing. */
export function Paged<Item>({ items, label, children }: PagedProps<Item>): ReactNode {
  const [wanted, setWanted] = useState(0)
  const top = useRef<HTMLDivElement>(null)
  const pages = Math.ceil(items.length / PAGE_SIZE)
  const page = Math.max(0, Math.min(wanted, pages - 1))

  function turnTo(next: number): void {
    setWanted(next)
    top.current?.scrollIntoView()
    top.current?.focus({ preventScroll: true })
  }

  return (
    <div className="stack" ref={top} tabIndex={-1}>
      {children(items.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE))}
      {pages > 1 && (
        <nav className="pager" aria-label={`Pages of ${label}`}>
          <button type="button" disabled={page === 0} onClick={() => turnTo(page - 1)}>
            Previous
          </button>
          <form action={(form) => turnTo(Number(form.get('page')) - 1)}>
            <input
              key={page}
              name="page"
              aria-label="Page"
              type="number"
              min={1}
              max={pages}
              defaultValue={page + 1}
              required
            />{' '}
            of {formatNumber(pages)}
          </form>
          <button type="button" disabled={page === pages - 1} onClick={() => turnTo(page + 1)}>
            Next
          </button>
        </nav>
      )}
    </div>
  )
}
