import type { ReactNode } from 'react'
import { isOnchain, type TokenAttribute } from '../../../sdk/index.js'
import { useToken } from '../data/tokens.js'
import { Levels } from '../levels/levels.js'
import { Dialog } from '../ui/dialog.js'
import { Failure } from '../ui/notice.js'
import { NotFetched, TokenAbout } from './token-about.js'
import { TokenMedia } from './token-media.js'
import { isMirror, plainName, seasonOf, type TokenRef } from './token-source.js'

function traitText({ value, display_type, max_value }: TokenAttribute): string {
  if (display_type === 'date') {
    return new Date(Number(value) * 1000).toLocaleDateString(undefined, { dateStyle: 'medium', timeZone: 'UTC' })
  }
  if (typeof value === 'boolean') return value ? 'Yes' : 'No'
  if (display_type === 'boost_percentage') return `${value}%`
  return max_value === undefined ? String(value) : `${value} of ${max_value}`
}

interface TokenDialogProps {
  token: TokenRef
  onClose: () => void
  children: ReactNode
}

/** A token's art, words and traits. The SDK has already dropped every link that is not a web link. */
export function TokenDialog({ token, onClose, children }: TokenDialogProps): ReactNode {
  const { data, isPending, error, refetch } = useToken(token)
  const name = isPending ? 'Loading…' : data?.name || plainName(token)
  const season = seasonOf(token.source)
  const hasLevels = season && isOnchain(season.baseUri)
  const traits = data?.attributes.filter(({ trait_type }) => !hasLevels || trait_type !== 'Level') ?? []
  return (
    <Dialog title={name} art={<TokenMedia token={token} name={name} />} onClose={onClose}>
      {error && <Failure error={error} retry={refetch} />}
      {data?.description && <p className="prose">{data.description}</p>}
      <TokenAbout token={token} />
      {isMirror(token.source) && <NotFetched token={token} />}
      {hasLevels && <Levels season={season} token={token} />}
      {children}
      {traits.length > 0 && (
        <dl className="traits">
          {traits.map((trait, index) => (
            <div key={index}>
              <dt>{trait.trait_type ?? 'Trait'}</dt>
              <dd>{traitText(trait)}</dd>
            </div>
          ))}
        </dl>
      )}
    </Dialog>
  )
}
