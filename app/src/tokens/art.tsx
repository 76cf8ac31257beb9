import { type ReactNode, useState } from 'react'
import { gatewayUrl, type Season } from '../../../sdk/index.js'
import { useAppConfig } from '../config.js'
import { useCover } from '../data/metadata.js'
import { useSeen } from '../ui/use-seen.js'

/** A square of art. It is only ever an `<img>` from the gateway, in which an SVG can run and fetch nothing. */
export function Art({
  uri,
  loading,
  alt = '',
}: {
  uri: string | undefined
  loading: boolean
  alt?: string
}): ReactNode {
  const { gateway } = useAppConfig()
  const [broken, setBroken] = useState<string>()
  const src = uri && gatewayUrl(gateway, uri)
  if (!src || src === broken) return <span className={loading ? 'art loading' : 'art absent'} />
  return <img className="art" src={src} alt={alt} onError={() => setBroken(src)} />
}

export function SeasonArt({ season }: { season: Season }): ReactNode {
  const [seen, ref] = useSeen()
  const { image, loading } = useCover(season, seen)
  return (
    <span className="cover" ref={ref}>
      <Art uri={image} loading={loading} />
    </span>
  )
}
