import type { ReactNode } from 'react'
import type { Season } from '../../../sdk/index.js'
import { useSeen } from '../ui/use-seen.js'
import { TILE_WIDTH, TokenArt } from './art.js'

/** A token's picture beside its name. At a tile's width, it is the picture that the browser has already. */
export function TokenThumbnail({
  season,
  id,
  width = TILE_WIDTH,
}: {
  season: Season
  id: number
  width?: number
}): ReactNode {
  const [seen, ref] = useSeen()
  return (
    <span className="thumbnail" ref={ref}>
      <TokenArt source={season} id={id} width={width} wanted={seen} />
    </span>
  )
}
