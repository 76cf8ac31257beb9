// A token's JSON. Where it is depends on the chain for art that has levels, and in a mirror.
import { keepPreviousData, type QueryKey, useQuery, useQueryClient } from '@tanstack/react-query'
import { useEffect, useEffectEvent } from 'react'
import type { Client } from 'viem'
import { useClient } from 'wagmi'
import {
  getERC721Token,
  getLevel,
  isOnchain,
  levelUri,
  type TokenLevel,
  type TokenMetadata,
} from '../../../sdk/index.js'
import { tokenUri } from '../../../sdk/metadata/ids.js'
import { parseIpfsUri } from '../../../sdk/metadata/location.js'
import { isMirror, seasonOf, type TokenRef } from '../tokens/token-source.js'
import { CHAIN_KEY } from './chain.js'
import { documentQuery, useReader } from './metadata.js'

/** Where a token's JSON is now. */
interface Place {
  uri?: string | undefined
  /** A mirror's link to some other host, which is never followed. It is empty if the chain keeps none. */
  foreignUri?: string | undefined
  /** The level that it has reached, and the one that it shows. */
  levels?: TokenLevel | undefined
}

export const LEVEL_KEY = [CHAIN_KEY, 'level']
/** `LevelWatch` hears of a change sooner. This is for one that a lagging node left out of its logs. */
const LEVEL_REFRESH_MS = 120_000

interface PlaceQuery {
  queryKey: QueryKey
  queryFn: () => Promise<Place> | Place
  initialData?: Place
  staleTime: number
  refetchInterval?: number
}

function placeQuery(client: Client, { source, id, tokenId, level }: TokenRef): PlaceQuery {
  const { baseUri } = source
  const season = seasonOf(source)
  if (season && tokenId && isMirror(season)) {
    return {
      queryKey: [CHAIN_KEY, 'mirrored', season.id, tokenId],
      async queryFn() {
        const uri = (await getERC721Token(client, { season: season.address, id: tokenId }))?.uri
        return uri === undefined || parseIpfsUri(uri) || uri.startsWith('data:') ? { uri } : { foreignUri: uri }
      },
      staleTime: 60_000,
    }
  }
  // An ERC-721 artwork has no level: each of its tokens has one.
  const levelled = season?.kind === 'ERC1155' ? id : tokenId
  if (season && isOnchain(baseUri) && levelled !== undefined && !level) {
    return {
      queryKey: [...LEVEL_KEY, season.id, Number(levelled), baseUri],
      async queryFn() {
        const levels = await getLevel(client, { season: season.address, id: Number(levelled) })
        return { uri: levelUri(baseUri, id, levels?.shownLevel ?? 1), levels }
      },
      staleTime: 0,
      refetchInterval: LEVEL_REFRESH_MS,
    }
  }
  const place = { uri: level ? levelUri(baseUri, id, level) : tokenUri(baseUri, id) }
  return { queryKey: ['place', place.uri], queryFn: () => place, initialData: place, staleTime: Infinity }
}

/** What is known of a token so far. */
export interface TokenRead extends Omit<Place, 'uri'> {
  data: TokenMetadata | undefined
  isPending: boolean
  error: Error | null
  refetch: () => unknown
}

export function useToken(token: TokenRef, wanted = true): TokenRead {
  const place = useQuery({ ...placeQuery(useClient() as Client, token), enabled: wanted })
  const { uri, ...known } = place.data ?? {}
  const document = useQuery({
    ...documentQuery(useReader(), uri ?? ''),
    enabled: wanted && Boolean(uri),
    // One level's picture stays until the next has come.
    ...(known.levels && { placeholderData: keepPreviousData }),
  })
  const { isPending, error, refetch } = uri ? document : place
  return { ...known, data: uri ? document.data : undefined, isPending, error, refetch }
}

const LANES = 3
const lanes: Promise<unknown>[] = []
let turns = 0

/** Reads a token's JSON a few at a time, so that a tile has its name off screen too, and those on screen come first. */
export function useTokenInTurn(token: TokenRef): void {
  const queries = useQueryClient()
  const reader = useReader()
  const place = placeQuery(useClient() as Client, token)
  const read = useEffectEvent(async () => {
    // Its tile shows a failure, once it is on screen.
    const { uri } = await queries.ensureQueryData(place).catch((): Place => ({}))
    if (uri) await queries.prefetchQuery(documentQuery(reader, uri))
  })
  const key = place.queryKey.join()
  useEffect(() => {
    let isShown = true
    const lane = turns++ % LANES
    lanes[lane] = Promise.resolve(lanes[lane]).then(() => (isShown ? read() : undefined))
    return () => {
      isShown = false
    }
  }, [key])
}
