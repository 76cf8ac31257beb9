import type { ReactNode } from 'react'
import { useSeen } from '../ui/use-seen.js'
import { TILE_WIDTH, TokenArt } from './art.js'
import type { TokenRef } from './token-source.js'

/** A token's picture beside its name. At a tile's width, it is the picture that the browser has already. */
export function TokenThumbnail({ token, width = TILE_WIDTH }: { token: TokenRef; width?: number }): ReactNode {
  const [seen, ref] = useSeen()
  return (
    <span className="thumbnail" ref={ref}>
      <TokenArt token={token} width={width} wanted={seen} />
    </span>
  )
}
