import { join } from 'node:path'
import { Counter, Gauge } from 'prom-client'
import { quote } from '../../sdk/format.js'
import { Memo } from '../../sdk/memo.js'
import { parseIpfsUri } from '../../sdk/metadata/location.js'
import { GatewayError, MAX_JSON_BYTES } from '../../sdk/metadata/reader.js'
import { parseTokenMetadata, type TokenMetadata } from '../../sdk/metadata/token.js'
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

/** Tokens' JSON and art. All is kept under its own link, which names its content, so nothing can go stale. */
export interface Media {
  metadata(uri: string): Promise<TokenMetadata>
  image(uri: string, request: ImageRequest): Promise<Image>
}

const MAX_IMAGE_BYTES = 32_000_000

function readDataUri(uri: string): Buffer | undefined {
  const [, head, data] = /^data:([^,]*),(.*)$/is.exec(uri) ?? []
  if (data === undefined) return undefined
  const latin = Buffer.from(data)
    .toString('latin1')
    .replace(/%([0-9a-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)))
  return Buffer.from(latin, /;base64$/i.test(head ?? '') ? 'base64' : 'latin1')
}

function parseJson(bytes: Buffer): Record<string, unknown> {
  try {
    const json: unknown = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes))
    if (isRecord(json)) return json
  } catch {}
  throw new HttpProblem(502, 'unusable-metadata', "The token's metadata is not a JSON object.")
}

/** Reads `ipfs://` through the one gateway, and `data:`. It fetches no other link. */
export function openMedia({ reader, settings, log, metrics }: Context): Media {
  const cache = new DiskCache(join(settings.data, 'images'), settings.imageCacheBytes, log)
  // A new version may draw other bytes.
  const renderer = versionOf('sharp')
  const documents = new Memo<{ token: TokenMetadata; image: unknown; key: string }>({ size: 2000 })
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

  /** What fails `check` is not kept, since it may be a gateway's error page. */
  async function read(uri: string, limit: number, check: (bytes: Buffer) => unknown): Promise<Buffer> {
    const fetchChecked = async (): Promise<Buffer> => {
      const bytes = readDataUri(uri) ?? (await fetchIpfs(uri, limit))
      check(bytes)
      return bytes
    }
    if (/^data:[^,]*,/i.test(uri) || parseIpfsUri(uri)) return cache.get(keyOf(uri, limit), fetchChecked)
    throw new HttpProblem(502, 'link-not-fetched', `Only ipfs:// and data: links are read, and this is ${quote(uri)}.`)
  }

  const documentAt = (uri: string): ReturnType<typeof documents.get> =>
    documents.get(uri, async () => {
      const json = parseJson(await jsonQueue(() => read(uri, MAX_JSON_BYTES, parseJson)))
      return { token: parseTokenMetadata(json, uri).token, image: json.image, key: keyOf(json.image, renderer) }
    })

  return {
    metadata: async (uri) => (await documentAt(uri)).token,
    async image(uri, { rendering, keepSvg }) {
      const { image, key: source } = await documentAt(uri)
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
