import { type ReactNode, useState } from 'react'
import { gatewayUrl } from '../../../sdk/index.js'
import { useAppConfig } from '../config.js'
import { useToken } from '../data/tokens.js'
import { TokenArt } from './art.js'
import type { TokenRef } from './token-source.js'

/** A token's picture at its largest, and its video or sound, which plays when asked. A page or a model is never run. */
export function TokenMedia({ token, name }: { token: TokenRef; name: string }): ReactNode {
  const { gateway } = useAppConfig()
  const animation = useToken(token).data?.animation_url
  // A link need not say what its file is, so the player finds out.
  const [kind, setKind] = useState<'sound' | 'video' | 'unplayable'>('sound')
  const src = animation && gatewayUrl(gateway, animation)
  return (
    <div className="media">
      {kind !== 'video' && <TokenArt token={token} width={1024} alt={name} />}
      {kind === 'unplayable' && <small>Its animation cannot be played here.</small>}
      {src && kind !== 'unplayable' && (
        // biome-ignore lint/a11y/useMediaCaption: token metadata has no field for captions
        <video
          className={kind === 'video' ? 'art' : 'sound'}
          src={src}
          aria-label={`Animation of ${name}`}
          controls
          playsInline
          preload="metadata"
          onLoadedMetadata={({ currentTarget }) => setKind(currentTarget.videoWidth > 0 ? 'video' : 'sound')}
          onError={() => setKind('unplayable')}
        />
      )}
    </div>
  )
}
