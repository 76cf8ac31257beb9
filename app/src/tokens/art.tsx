import { type ReactNode, useState } from 'react'
import { gatewayUrl, type Season, serverClient } from '../../../sdk/index.js'
import { useAppConfig } from '../config.js'
import { useCover, useToken } from '../data/metadata.js'
import { useSeen } from '../ui/use-seen.js'
import type { TokenSource } from './token-source.js'

interface ArtProps {
  /** The first that loads is shown. */
  sources: (string | undefined)[]
  loading: boolean
  alt?: string | undefined
}

/** A square of art. It is only ever an `<img>`, in which an SVG can run and fetch nothing. */
function Art({ sources, loading, alt = '' }: ArtProps): ReactNode {
  const [broken, setBroken] = useState<string[]>([])
  const src = sources.find((source) => source && !broken.includes(source))
  if (!src) return <span className={loading ? 'art loading' : 'art absent'} />
  return <img className="art" src={src} alt={alt} onError={() => setBroken([...broken, src])} />
}

export const TILE_WIDTH = 384

interface TokenArtProps {
  source: TokenSource
  id: number
  /** In the screen's pixels. */
  width: number
  wanted?: boolean
  alt?: string
}

/** The server's thumbnail of a token, or else its whole picture from the gateway. */
export function TokenArt({ source, id, width, wanted = true, alt }: TokenArtProps): ReactNode {
  const { gateway, server } = useAppConfig()
  const { data: token, isPending } = useToken(source.baseUri, id, wanted)
  const { id: seasonId } = source
  // With an error in place of the server's placeholder, the gateway gets its turn.
  const thumbnail =
    server && seasonId ? `${serverClient({ url: server }).imageUrl({ seasonId, id, w: width })}&errors=json` : undefined
  const sources = wanted ? [thumbnail, token?.image && gatewayUrl(gateway, token.image)] : []
  return <Art key={source.baseUri} sources={sources} loading={isPending || !wanted} alt={alt} />
}

export function SeasonArt({ season }: { season: Season }): ReactNode {
  const { gateway } = useAppConfig()
  const [seen, ref] = useSeen()
  const { image, loading } = useCover(season, seen)
  return (
    <span className="cover" ref={ref}>
      <Art sources={[image && gatewayUrl(gateway, image)]} loading={loading} />
    </span>
  )
}
