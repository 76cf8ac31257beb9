// The files that the page reads, from IPFS or from the chain. Content never changes under its link, so each is read once.
import { type QueryKey, type UseQueryResult, useQuery } from '@tanstack/react-query'
import { createContext, use } from 'react'
import type { Client } from 'viem'
import {
  type AppConfig,
  gatewayReader,
  type IpfsReader,
  inspectMetadata,
  type MetadataFolder,
  readTokenMetadata,
  type Season,
  type TokenMetadata,
  type TokenSet,
  withOnchain,
} from '../../../sdk/index.js'
import { parseSeasonDescription } from '../../../sdk/metadata/description.js'
import { tokenUri } from '../../../sdk/metadata/ids.js'
import { readJson } from '../../../sdk/metadata/reader.js'

const CONTENT_KEY = 'content'

type Read<Value> = (reader: IpfsReader, signal: AbortSignal) => Promise<Value>

interface ContentQuery<Value> {
  queryKey: QueryKey
  queryFn: (context: { signal: AbortSignal }) => Promise<Value>
  staleTime: number
}

/** Reads `ipfs://` links through the configured gateway, and an on-chain season's through the configured node. */
export function createReader({ gateway: url, diamond }: AppConfig, client: Client): IpfsReader {
  return withOnchain(gatewayReader({ url, attempts: 3 }), client, { diamond })
}

/** The page has one reader, which keeps the chunks of the chain that tokens share. */
export const ReaderContext = createContext<IpfsReader | undefined>(undefined)

export function useReader(): IpfsReader {
  const reader = use(ReaderContext)
  if (!reader) throw new Error('useReader needs a ReaderContext above it.')
  return reader
}

function contentQuery<Value>(reader: IpfsReader, key: QueryKey, read: Read<Value>): ContentQuery<Value> {
  return {
    queryKey: [CONTENT_KEY, ...key],
    queryFn: ({ signal }) => read(reader, signal),
    staleTime: Number.POSITIVE_INFINITY,
  }
}

/** A read of content, made once it is wanted. */
export function useContent<Value>(key: QueryKey, read: Read<Value>, wanted = true): UseQueryResult<Value> {
  return useQuery({ ...contentQuery(useReader(), key, read), enabled: wanted })
}

/** The JSON of a token or a collection. */
export function documentQuery(reader: IpfsReader, uri: string): ContentQuery<TokenMetadata> {
  return contentQuery(reader, [uri], (_, signal) => readTokenMetadata(reader, uri, signal))
}

/** A season's description and picture. Without a picture of its own, it shows its first token. A mirror has neither. */
export function useCover(
  { baseUri, firstId, kind }: Season,
  wanted = true,
): { description: string | undefined; image: string | undefined; loading: boolean } {
  const reader = useReader()
  const hasFolder = kind !== 'ERC721Mirror'
  const collection = useQuery({ ...documentQuery(reader, `${baseUri}collection.json`), enabled: wanted && hasFolder })
  const needsFirst = !collection.isPending && !collection.data?.image
  const first = useQuery({ ...documentQuery(reader, tokenUri(baseUri, firstId)), enabled: needsFirst })
  const image = collection.data?.image ?? first.data?.image
  return { description: collection.data?.description, image, loading: hasFolder && !image && first.isPending }
}

export function useFolder(baseUri: string): UseQueryResult<MetadataFolder> {
  return useContent(['folder', baseUri], (reader, signal) => inspectMetadata(reader, baseUri, { signal }))
}

/** The chain's rules know only a set's range. Its name is in the season's `season.json`. */
export function useSetName(baseUri: string, set: TokenSet | undefined, wanted = true): string | undefined {
  const { data } = useContent(
    ['sets', baseUri],
    async (reader, signal) => {
      const file = await readJson(reader, `${baseUri}season.json`, signal)
      return ('value' in file && parseSeasonDescription(file.value).description?.sets) || []
    },
    wanted && set !== undefined,
  )
  return data?.find(({ from, to }) => from === set?.from && to === set.to)?.name
}
