import { type ReactNode, useState } from 'react'
import { formatNumber } from '../../../sdk/format.js'
import { setOf } from '../../../sdk/metadata/ids.js'
import { useSetName, useToken } from '../data/metadata.js'
import { useSeen } from '../ui/use-seen.js'
import { Art } from './art.js'
import { TokenDialog } from './token-dialog.js'
import { sizeOf, type TokenSource } from './token-source.js'

interface TokenCardProps {
  source: TokenSource
  id: number
  /** A word on where the token stands, such as `Held`. */
  status?: ReactNode
  /** A token that is missing is shown pale. One from a set then stands for the whole set. */
  missing?: boolean
  /** What its dialog offers, above the traits. */
  children?: ReactNode
}

/** A token in a grid. Nothing is fetched for it until it comes on screen. */
export function TokenCard({ source, id, status, missing, children }: TokenCardProps): ReactNode {
  const [seen, ref] = useSeen()
  const [open, setOpen] = useState(false)
  const { data: token, isPending } = useToken(source.baseUri, id, seen)
  const set = setOf(source, id)
  const setName = useSetName(source.baseUri, set, seen)
  const name = (missing && setName) || token?.name || `Token ${id}`
  return (
    <li ref={ref}>
      <button type="button" className={missing ? 'token missing' : 'token'} onClick={() => setOpen(true)}>
        <span className="frame">
          <Art uri={token?.image} loading={isPending} />
          {set && <span className="set-mark">One of {formatNumber(sizeOf(set))}</span>}
        </span>
        <span className="name">{name}</span>
        <small>{status || `No. ${id}`}</small>
      </button>
      {open && (
        <TokenDialog source={source} id={id} onClose={() => setOpen(false)}>
          {children}
        </TokenDialog>
      )}
    </li>
  )
}
