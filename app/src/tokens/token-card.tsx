import { type ReactNode, useState } from 'react'
import { formatNumber } from '../../../sdk/format.js'
import { setOf } from '../../../sdk/metadata/ids.js'
import { useSetName } from '../data/metadata.js'
import { useToken, useTokenInTurn } from '../data/tokens.js'
import { useSeen } from '../ui/use-seen.js'
import { TILE_WIDTH, TokenArt } from './art.js'
import { TokenDialog } from './token-dialog.js'
import { TokenName } from './token-name.js'
import { editionOf, sizeOf, type TokenRef } from './token-source.js'

interface TokenCardProps {
  token: TokenRef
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
export function TokenCard({ token, status, pale, asSet = false, children }: TokenCardProps): ReactNode {
  const [seen, ref] = useSeen()
  // A dialog keeps what it was opened with, after a mint or a transfer has changed the card under it.
  const [opened, setOpened] = useState<{ token: TokenRef; children: ReactNode }>()
  useTokenInTurn(token)
  const { levels } = useToken(token, seen)
  const set = setOf(token.source, token.id)
  const setName = useSetName(token.source.baseUri, set, asSet)
  const edition = editionOf(token)
  return (
    <li ref={ref}>
      <button type="button" className={pale ? 'token pale' : 'token'} onClick={() => setOpened({ token, children })}>
        <span className="frame">
          <TokenArt token={token} width={TILE_WIDTH} wanted={seen} />
          <span className="marks">
            {set && <span>One of {formatNumber(sizeOf(set))}</span>}
            {edition && <span>Edition {edition}</span>}
            {levels && <span>Level {formatNumber(levels.level)}</span>}
          </span>
        </span>
        <span className="name">{(asSet && setName) || <TokenName token={token} wanted={seen} />}</span>
        <small>{status || `No. ${token.id}`}</small>
      </button>
      {opened && <TokenDialog {...opened} onClose={() => setOpened(undefined)} />}
    </li>
  )
}
