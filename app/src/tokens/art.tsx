import { type ReactNode, useState } from 'react'
import { gatewayUrl, isOnchain, type Season, serverClient } from '../../../sdk/index.js'
import { useAppConfig } from '../config.js'
import { useCover } from '../data/metadata.js'
import { useToken } from '../data/tokens.js'
import { useSeen } from '../ui/use-seen.js'
import { isMirror, seasonOf, type TokenRef } from './token-source.js'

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
  token: TokenRef
  /** In the screen's pixels. */
  width: number
  wanted?: boolean
  alt?: string
}

/** How the server knows a picture that is on IPFS. One that is in the chain came with its JSON, and needs no thumbnail. */
function servedAs({ source, id, tokenId }: TokenRef, image = ''): { id: number | string; artwork?: true } | undefined {
  if (isMirror(source)) return tokenId && image.startsWith('ipfs:') ? { id: tokenId } : undefined
  if (isOnchain(source.baseUri)) return undefined
  return seasonOf(source)?.kind === 'ERC721Editions' ? { id, artwork: true } : { id }
}

/** The server's thumbnail of a token, or else its whole picture. */
export function TokenArt({ token, width, wanted = true, alt }: TokenArtProps): ReactNode {
  const { gateway, server: url } = useAppConfig()
  const { data, isPending } = useToken(token, wanted)
  const seasonId = seasonOf(token.source)?.id
  const served = servedAs(token, data?.image)
  // With an error in place of the server's placeholder, the gateway gets its turn.
  const thumbnail =
    url && seasonId && served
      ? `${serverClient({ url }).imageUrl({ seasonId, ...served, w: width })}&errors=json`
      : undefined
  const sources = wanted ? [thumbnail, data?.image && gatewayUrl(gateway, data.image)] : []
  return <Art key={token.source.baseUri} sources={sources} loading={isPending || !wanted} alt={alt} />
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
