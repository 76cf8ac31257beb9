// Everything that the page reads from IPFS. Content never changes under its CID, so each file is read once.
import { type QueryKey, type UseQueryResult, useQuery, useQueryClient } from '@tanstack/react-query'
import { useEffect } from 'react'
import {
  gatewayReader,
  type IpfsReader,
  inspectMetadata,
  type MetadataFolder,
  readTokenMetadata,
  type Season,
  type TokenMetadata,
  type TokenSet,
} from '../../../sdk/index.js'
import { tokenUri } from '../../../sdk/metadata/ids.js'
import { useAppConfig } from '../config.js'

const IPFS_KEY = 'ipfs'

type Read<Value> = (reader: IpfsReader, signal: AbortSignal) => Promise<Value>

interface IpfsQuery<Value> {
  queryKey: QueryKey
  queryFn: (context: { signal: AbortSignal }) => Promise<Value>
  staleTime: number
}

function ipfsQuery<Value>(gateway: string, key: QueryKey, read: Read<Value>): IpfsQuery<Value> {
  return {
    queryKey: [IPFS_KEY, ...key],
    queryFn: ({ signal }) => read(gatewayReader({ url: gateway, attempts: 3 }), signal),
    staleTime: Number.POSITIVE_INFINITY,
  }
}

/** A read through the configured gateway, made once it is wanted. */
export function useIpfs<Value>(key: QueryKey, read: Read<Value>, wanted = true): UseQueryResult<Value> {
  return useQuery({ ...ipfsQuery(useAppConfig().gateway, key, read), enabled: wanted })
}

function documentAt(uri: string): Read<TokenMetadata> {
  return (reader, signal) => readTokenMetadata(reader, uri, signal)
}

function useDocument(uri: string, wanted: boolean): UseQueryResult<TokenMetadata> {
  return useIpfs([uri], documentAt(uri), wanted)
}

export function useToken(baseUri: string, id: number, wanted = true): UseQueryResult<TokenMetadata> {
  return useDocument(tokenUri(baseUri, id), wanted)
}

const lanes: Promise<unknown>[] = []
const LANES = 3

/** Reads a token's JSON a few at a time, so that a tile has its name off screen too, and those on screen come first. */
export function useTokenInTurn(baseUri: string, id: number): void {
  const { gateway } = useAppConfig()
  const queries = useQueryClient()
  const uri = tokenUri(baseUri, id)
  useEffect(() => {
    let isShown = true
    const read = (): unknown => isShown && queries.prefetchQuery(ipfsQuery(gateway, [uri], documentAt(uri)))
    lanes[id % LANES] = Promise.resolve(lanes[id % LANES]).then(read)
    return () => {
      isShown = false
    }
  }, [gateway, queries, uri, id])
}

/** A season's description and picture. Without a picture of its own, it shows its first token. */
export function useCover(
  { baseUri, firstId }: Pick<Season, 'baseUri' | 'firstId'>,
  wanted = true,
): { description: string | undefined; image: string | undefined; loading: boolean } {
  const collection = useDocument(`${baseUri}collection.json`, wanted)
  const first = useToken(baseUri, firstId, !collection.isPending && !collection.data?.image)
  const image = collection.data?.image ?? first.data?.image
  return { description: collection.data?.description, image, loading: !image && first.isPending }
}

export function useFolder(baseUri: string, wanted = true): UseQueryResult<MetadataFolder> {
  return useIpfs(['folder', baseUri], (reader, signal) => inspectMetadata(reader, baseUri, { signal }), wanted)
}

/** The chain keeps only a set's range. Its name is in the metadata folder. */
export function useSetName(baseUri: string, set: TokenSet | undefined, wanted = true): string | undefined {
  const { data } = useFolder(baseUri, wanted && set !== undefined)
  return data?.sets.find(({ from, to }) => from === set?.from && to === set.to)?.name
}
