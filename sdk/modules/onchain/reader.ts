import { type Client, type Hex, hexToBytes, keccak256, zeroAddress } from 'viem'
import { getCode } from 'viem/actions'
import { explained } from '../../chain/contract-error.js'
import { steady } from '../../chain/rpc/steady.js'
import { StoaError } from '../../errors.js'
import { onchainModuleAbi } from '../../generated/abi.js'
import { Memo } from '../../memo.js'
import { parseDataUri } from '../../metadata/data-uri.js'
import { GatewayError, type IpfsReader } from '../../metadata/reader.js'
import type { OnDiamond } from '../../types.js'
import { readModule } from '../read.js'
import type { Content } from './content-writer.js'
import { type ChunkSource, ContentReading } from './documents.js'
import { DOCUMENT, MAX_LEVEL } from './format.js'
import { contentHash } from './location.js'

/** About 6 MB. */
const KEPT_CHUNKS = 256
const LINK = /^onchain:\/\/(0x[\da-f]{64})\/(?:(season|collection)|(0|[1-9]\d*)(?:@([1-9]\d*))?)\.json$/

/** Reads chunks from a diamond. Each is checked against its hash, so a node cannot give other art. */
export function chainChunks(client: Client, { diamond }: OnDiamond): ChunkSource {
  const kept = new Memo<Uint8Array>({ size: KEPT_CHUNKS })
  return (hash) =>
    kept.get(hash, async () => {
      const address = await readModule(client, { abi: onchainModuleAbi, address: diamond }, 'chunkAddress', [hash])
      if (address === zeroAddress) throw new GatewayError(`The diamond has no chunk with the hash ${hash}.`)
      const bytes = hexToBytes((await explained(getCode(steady(client), { address }))) ?? '0x').subarray(1)
      if (keccak256(bytes) !== hash)
        throw new GatewayError(`The node gave other bytes than the chunk at ${address} has.`)
      return bytes
    })
}

/** The chunks of a content that is in memory. */
export function ownChunks({ chunks }: Content): ChunkSource {
  const byHash = new Map(chunks.map((chunk) => [keccak256(chunk), chunk]))
  return async (hash) => byHash.get(hash) ?? Promise.reject(new StoaError(`The content has no chunk ${hash}.`))
}

async function readDocument(source: ChunkSource, uri: string): Promise<Uint8Array | undefined> {
  const [, hash, name, id, level = '1'] = LINK.exec(uri) ?? []
  if (!hash || Number(level) > MAX_LEVEL) return undefined
  const reading = new ContentReading(hash as Hex, source)
  const named = name === 'season' ? DOCUMENT.description : DOCUMENT.collection
  const place = name ? named : await reading.placeOf(Number(id))
  return place === undefined ? undefined : reading.document(place, Number(level))
}

/** A reader of `onchain://` and `data:` links, which leaves all others to `other`. */
export function contentReader(source: ChunkSource, other?: IpfsReader): IpfsReader {
  return {
    name: other?.name ?? 'the chain',
    async read(uri, limit, signal) {
      if (uri.startsWith('onchain:')) return (await readDocument(source, uri))?.subarray(0, limit)
      if (/^data:/i.test(uri)) return parseDataUri(uri)?.bytes.subarray(0, limit)
      if (!other) throw new GatewayError('There is no IPFS gateway to read from.')
      return other.read(uri, limit, signal)
    },
    block: async (cid, signal) => other?.block(cid, signal),
  }
}

/** The same reader, which also reads the JSON of a diamond's seasons on chain, and `data:` links. */
export function withOnchain(reader: IpfsReader | undefined, client: Client, options: OnDiamond): IpfsReader {
  return contentReader(chainChunks(client, options), reader)
}

/** {@link getImageLevels}, from any source. */
export async function imageLevels(source: ChunkSource, baseUri: string, id: number): Promise<number[]> {
  const reading = new ContentReading(contentHash(baseUri), source)
  const place = await reading.placeOf(id)
  if (place === undefined) throw new StoaError(`The content at ${baseUri} has no artwork ${id}.`)
  return reading.levels(place)
}

/** The levels at which an artwork's image changes, from 1: `[1, 3, 7]`. */
export function getImageLevels(
  client: Client,
  options: OnDiamond & { baseUri: string; id: number },
): Promise<number[]> {
  return imageLevels(chainChunks(client, options), options.baseUri, options.id)
}
