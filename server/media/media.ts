import { join } from 'node:path'
import { Counter, Gauge } from 'prom-client'
import { StoaError } from '../../sdk/errors.js'
import { quote } from '../../sdk/format.js'
import { Memo } from '../../sdk/memo.js'
import { parseDataUri } from '../../sdk/metadata/data-uri.js'
import { parseIpfsUri } from '../../sdk/metadata/location.js'
import { GatewayError, MAX_JSON_BYTES } from '../../sdk/metadata/reader.js'
import { parseTokenMetadata, type TokenMetadata } from '../../sdk/metadata/token.js'
import { withOnchain } from '../../sdk/modules/onchain/reader.js'
import { isRecord } from '../../sdk/stored.js'
import type { Context } from '../context.js'
import { HttpProblem } from '../http/problem.js'
import { versionOf } from '../peers.js'
import { createQueue } from '../queue.js'
import { DiskCache, keyOf } from './disk-cache.js'
import { SVG, typeOf } from './image-type.js'
import { type Rendering, render } from './render.js'

/** How an image is wanted. Without a rendering it is the original. */
export interface ImageRequest {
  rendering: Rendering | undefined
  keepSvg: boolean
}

/** An image that is known by its key before it is fetched or drawn. `onDraw` is called if it has to be drawn. */
export interface Image {
  key: string
  load(onDraw: () => void): Promise<Buffer>
}

/** Where a token's JSON is. */
export interface Source {
  season: { onchain: boolean }
  uri: string
}

/** Tokens' JSON and art. All is kept under its own link, which names its content, so nothing can go stale. */
export interface Media {
  metadata(source: Source): Promise<TokenMetadata>
  image(source: Source, request: ImageRequest): Promise<Image>
}

const MAX_IMAGE_BYTES = 32_000_000
const SMALL_BYTES = 16_384

interface Document {
  token: TokenMetadata
  image: unknown
  key: string
  bytes: number
}

function notFetched(uri: string): HttpProblem {
  return new HttpProblem(502, 'link-not-fetched', `Only ipfs:// and data: links are read, and this is ${quote(uri)}.`)
}

function readData(uri: string): Buffer {
  const data = parseDataUri(uri)
  if (data) return Buffer.from(data.bytes)
  throw new HttpProblem(502, 'unusable-metadata', 'The token has a data: link that is damaged.')
}

function parseJson(bytes: Buffer): Record<string, unknown> {
  try {
    const json: unknown = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes))
    if (isRecord(json)) return json
  } catch {}
  throw new HttpProblem(502, 'unusable-metadata', "The token's metadata is not a JSON object.")
}

/** Reads `ipfs://` through the one gateway, `data:`, and the diamond's own art. It fetches no other link. */
export function openMedia({ reader, chain, settings, log, metrics }: Context): Media {
  const cache = new DiskCache(join(settings.data, 'images'), settings.imageCacheBytes, log)
  // A new version may draw other bytes.
  const renderer = versionOf('sharp')
  // JSON can hold its image, so only a few documents are kept whatever their size.
  const small = new Memo<Document | undefined>({ size: 2000 })
  const recent = new Memo<Document>({ size: 64 })
  const onchain = withOnchain(undefined, chain.client, chain)
  // The art queue also bounds how many originals are in memory.
  const [jsonQueue, artQueue, drawQueue] = [createQueue(16, 4000), createQueue(8, 500), createQueue(2, 8)]
  const registers = [metrics]
  const renders = new Counter({ name: 'stoa_image_renders_total', help: 'Images that were drawn.', registers })
  const failures = new Counter({
    name: 'stoa_gateway_failures_total',
    help: 'Reads that IPFS did not answer.',
    registers,
  })
  const size: Gauge = new Gauge({
    name: 'stoa_image_cache_bytes',
    help: 'The size of the cache.',
    registers,
    collect: () => size.set(cache.bytes),
  })

  async function fetchIpfs(uri: string, limit: number): Promise<Buffer> {
    if (!reader)
      throw new HttpProblem(503, 'no-gateway', 'This server has no IPFS gateway. Its operator can set STOA_GATEWAY.')
    const bytes = await reader.read(uri, limit + 1).catch((error: unknown) => {
      if (error instanceof GatewayError) {
        failures.inc()
        log.warn(error.message)
      }
      throw error
    })
    if (!bytes) throw new HttpProblem(502, 'not-on-ipfs', `The IPFS gateway does not have ${uri}.`)
    if (bytes.length > limit) throw new HttpProblem(502, 'file-too-large', `${uri} is larger than ${limit / 1e6} MB.`)
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  }

  async function readChain(uri: string, limit: number): Promise<Buffer> {
    const bytes = await onchain.read(uri, limit).catch((error: unknown) => {
      if (!(error instanceof StoaError)) throw error
      throw new HttpProblem(503, 'chain-unavailable', 'The art cannot be read from the chain just now.')
    })
    if (!bytes) throw new HttpProblem(502, 'unusable-metadata', `The chain does not have ${quote(uri)}.`)
    return Buffer.from(bytes)
  }

  async function read(uri: string, limit: number, check: (bytes: Buffer) => unknown): Promise<Buffer> {
    if (/^data:/i.test(uri)) return readData(uri)
    if (!parseIpfsUri(uri)) throw notFetched(uri)
    // What fails `check` is not kept, since it may be a gateway's error page.
    return cache.get(keyOf(uri, limit), async () => {
      const bytes = await fetchIpfs(uri, limit)
      check(bytes)
      return bytes
    })
  }

  async function documentAt({ season, uri }: Source): Promise<Document> {
    // A mirror's link could name any content.
    if (uri.startsWith('onchain:') && !season.onchain) throw notFetched(uri)
    const load = (): Promise<Document> =>
      recent.get(uri, async () => {
        const bytes = await jsonQueue(() =>
          season.onchain ? readChain(uri, MAX_JSON_BYTES) : read(uri, MAX_JSON_BYTES, parseJson),
        )
        const json = parseJson(bytes)
        const { token } = parseTokenMetadata(json, uri)
        return { token, image: json.image, key: keyOf(json.image, renderer), bytes: bytes.length }
      })
    const kept = await small.get(uri, () => load().then((found) => (found.bytes <= SMALL_BYTES ? found : undefined)))
    return kept ?? load()
  }

  return {
    metadata: async (token) => (await documentAt(token)).token,
    async image(token, { rendering, keepSvg }) {
      const { image, key: source } = await documentAt(token)
      if (typeof image !== 'string')
        throw new HttpProblem(502, 'unusable-metadata', "The token's metadata has no image.")
      const key = keyOf(source, rendering, keepSvg)
      const original = (): Promise<Buffer> => read(image, MAX_IMAGE_BYTES, typeOf)
      if (!rendering) return { key, load: () => artQueue(original) }

      const draw = async (onDraw: () => void): Promise<Buffer> => {
        const bytes = await original()
        if (keepSvg && typeOf(bytes) === SVG) return bytes
        onDraw()
        renders.inc()
        return drawQueue(() => render(bytes, rendering))
      }
      return { key, load: (onDraw) => cache.get(key, () => artQueue(() => draw(onDraw))) }
    },
  }
}
