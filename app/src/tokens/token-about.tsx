// What a token's dialog says of it, beside its own description.
import type { ReactNode } from 'react'
import { formatNumber } from '../../../sdk/format.js'
import { getERC721Token, type Season } from '../../../sdk/index.js'
import { setOf } from '../../../sdk/metadata/ids.js'
import { webLink } from '../../../sdk/metadata/token.js'
import { AccountLink } from '../accounts/account-name.js'
import { useAppConfig } from '../config.js'
import { useChain } from '../data/chain.js'
import { useSetName } from '../data/metadata.js'
import { useToken } from '../data/tokens.js'
import { useIsTaken } from '../data/unique.js'
import { HolderCount } from '../indexed/holder-count.js'
import { Notice } from '../ui/notice.js'
import { editionOf, isMirror, numberOf, seasonOf, sizeOf, type TokenRef } from './token-source.js'

function OnlyHolder({ season, id }: { season: Season; id: number }): ReactNode {
  const isTaken = useIsTaken(season, id)
  const { data: holder } = useChain(
    ['holder', season.id, id],
    isTaken
      ? async (client) => (await getERC721Token(client, { season: season.address, id }))?.owner ?? null
      : undefined,
  )
  if (!holder) return holder === null ? 'It was one of a kind, and was burned.' : 'One of a kind.'
  return (
    <>
      One of a kind, held by <AccountLink account={holder} />.
    </>
  )
}

function Holders({ season, id }: { season: Season; id: number }): ReactNode {
  const { server } = useAppConfig()
  if (isMirror(season)) return 'It stands for a token on another chain.'
  if (season.kind === 'ERC721') return <OnlyHolder season={season} id={id} />
  return server && <HolderCount seasonId={season.id} id={id} />
}

/** A token's number, its set, who holds it, and its own link. */
export function TokenAbout({ token }: { token: TokenRef }): ReactNode {
  const { source, id } = token
  const link = useToken(token).data?.external_url
  const season = seasonOf(source)
  const set = setOf(source, id)
  const setName = useSetName(source.baseUri, set)
  const edition = editionOf(token)
  return (
    <small className="about">
      {edition ? `Edition ${edition} of this season.` : `No. ${numberOf(token)}.`}{' '}
      {set &&
        `One of ${formatNumber(sizeOf(set))} in ${setName ? `the ${setName}` : 'a'} set, of which each account may mint one.`}{' '}
      {season && <Holders season={season} id={id} />}{' '}
      {link && (
        <a href={link} target="_blank" rel="noreferrer">
          More at {new URL(link).host}
        </a>
      )}
    </small>
  )
}

/** Says what of a mirror's token is kept at another host. Following the link is left to the reader. */
export function NotFetched({ token }: { token: TokenRef }): ReactNode {
  const { data, foreignUri } = useToken(token)
  if (data && !data.image) return <Notice>It has no picture on IPFS or in the chain. This page loads no other.</Notice>
  if (foreignUri === '') return <Notice>This chain keeps no name or picture for it. See it on its own chain.</Notice>
  if (!foreignUri) return null
  const link = webLink.safeParse(foreignUri).data
  return (
    <Notice>
      Its name and picture are kept elsewhere, and this page does not fetch them:{' '}
      {link ? (
        <a href={link} target="_blank" rel="noreferrer">
          open them at {new URL(link).host}
        </a>
      ) : (
        <code>{foreignUri.slice(0, 200)}</code>
      )}
    </Notice>
  )
}
