// Everything that the page reads from IPFS. Content never changes under its CID, so each file is read once.
import { type QueryKey, skipToken, type UseQueryResult, useQuery } from '@tanstack/react-query'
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

/** A read through the configured gateway. With nothing to read, it waits. */
export function useIpfs<Value>(
  key: QueryKey,
  read: ((reader: IpfsReader, signal: AbortSignal) => Promise<Value>) | undefined,
): UseQueryResult<Value> {
  const { gateway } = useAppConfig()
  return useQuery({
    queryKey: [IPFS_KEY, ...key],
    queryFn: read ? ({ signal }) => read(gatewayReader({ url: gateway, attempts: 3 }), signal) : skipToken,
    staleTime: Number.POSITIVE_INFINITY,
  })
}

function useDocument(uri: string, wanted: boolean): UseQueryResult<TokenMetadata> {
  return useIpfs([uri], wanted ? (reader, signal) => readTokenMetadata(reader, uri, signal) : undefined)
}

export function useToken(baseUri: string, id: number, wanted = true): UseQueryResult<TokenMetadata> {
  return useDocument(tokenUri(baseUri, id), wanted)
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
  return useIpfs(
    ['folder', baseUri],
    wanted ? (reader, signal) => inspectMetadata(reader, baseUri, { signal }) : undefined,
  )
}

/** The chain keeps only a set's range. Its name is in the metadata folder. */
export function useSetName(baseUri: string, set: TokenSet | undefined, wanted = true): string | undefined {
  const { data } = useFolder(baseUri, wanted && set !== undefined)
  return data?.sets.find(({ from, to }) => from === set?.from && to === set.to)?.name
}
