import type { ReactNode } from 'react'
import { formatNumber } from '../../../sdk/format.js'
import type { TokenAttribute } from '../../../sdk/index.js'
import { setOf } from '../../../sdk/metadata/ids.js'
import { useAppConfig } from '../config.js'
import { useSetName, useToken } from '../data/metadata.js'
import { HolderCount } from '../indexed/holder-count.js'
import { Dialog } from '../ui/dialog.js'
import { Failure } from '../ui/notice.js'
import { TokenMedia } from './token-media.js'
import { sizeOf, type TokenSource } from './token-source.js'

function traitText({ value, display_type, max_value }: TokenAttribute): string {
  if (display_type === 'date') {
    return new Date(Number(value) * 1000).toLocaleDateString(undefined, { dateStyle: 'medium', timeZone: 'UTC' })
  }
  if (typeof value === 'boolean') return value ? 'Yes' : 'No'
  if (display_type === 'boost_percentage') return `${value}%`
  return max_value === undefined ? String(value) : `${value} of ${max_value}`
}

interface TokenDialogProps {
  source: TokenSource
  id: number
  onClose: () => void
  children: ReactNode
}

/** A token's art, words and traits. The SDK has already dropped every link that is not a web link. */
export function TokenDialog({ source, id, onClose, children }: TokenDialogProps): ReactNode {
  const { server } = useAppConfig()
  const { data: token, isPending, error, refetch } = useToken(source.baseUri, id)
  const set = setOf(source, id)
  const setName = useSetName(source.baseUri, set)
  const name = isPending ? 'Loading…' : token?.name || `Token ${id}`
  return (
    <Dialog title={name} art={<TokenMedia source={source} id={id} name={name} />} onClose={onClose}>
      {error && <Failure error={error} retry={refetch} />}
      {token?.description && <p className="prose">{token.description}</p>}
      <small>
        No. {id}.{' '}
        {set &&
          `One of ${formatNumber(sizeOf(set))} in ${setName ? `the ${setName}` : 'a'} set, of which each account may mint one.`}{' '}
        {server && source.id && <HolderCount seasonId={source.id} id={id} />}{' '}
        {token?.external_url && (
          <a href={token.external_url} target="_blank" rel="noreferrer">
            More at {new URL(token.external_url).host}
          </a>
        )}
      </small>
      {children}
      {token && token.attributes.length > 0 && (
        <dl className="traits">
          {token.attributes.map((trait, index) => (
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
