import { type ReactNode, useState } from 'react'
import { formatNumber } from '../../../sdk/format.js'
import { setOf } from '../../../sdk/metadata/ids.js'
import { useSetName, useTokenInTurn } from '../data/metadata.js'
import { useSeen } from '../ui/use-seen.js'
import { TILE_WIDTH, TokenArt } from './art.js'
import { TokenDialog } from './token-dialog.js'
import { TokenName } from './token-name.js'
import { sizeOf, type TokenSource } from './token-source.js'

interface TokenCardProps {
  source: TokenSource
  id: number
  /** A word on where the token stands, such as `Held`. */
  status?: ReactNode
  /** For a token that is not had, or cannot be. */
  pale?: boolean
  /** The token stands for its whole set, if it is in one. */
  asSet?: boolean
  /** What its dialog offers, above the traits. */
  children?: ReactNode
}

/** A token in a grid. Its picture is fetched only once it comes on screen. */
export function TokenCard({ source, id, status, pale, asSet = false, children }: TokenCardProps): ReactNode {
  const [seen, ref] = useSeen()
  // A dialog keeps what it was opened with, after a mint or a transfer has changed the card under it.
  const [opened, setOpened] = useState<{ id: number; children: ReactNode }>()
  useTokenInTurn(source.baseUri, id)
  const set = setOf(source, id)
  const setName = useSetName(source.baseUri, set, asSet)
  return (
    <li ref={ref}>
      <button type="button" className={pale ? 'token pale' : 'token'} onClick={() => setOpened({ id, children })}>
        <span className="frame">
          <TokenArt source={source} id={id} width={TILE_WIDTH} wanted={seen} />
          {set && <span className="set-mark">One of {formatNumber(sizeOf(set))}</span>}
        </span>
        <span className="name">{(asSet && setName) || <TokenName source={source} id={id} wanted={seen} />}</span>
        <small>{status || `No. ${id}`}</small>
      </button>
      {opened && <TokenDialog source={source} {...opened} onClose={() => setOpened(undefined)} />}
    </li>
  )
}
