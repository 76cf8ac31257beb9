import type { IncomingMessage, ServerResponse } from 'node:http'
import { extname } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { parseIpfsUri } from '../../sdk/metadata/location.js'
import { MEDIA_TYPES } from '../input/media-types.js'
import { LOCAL_GATEWAY_HEADER, type LocalStore } from '../ipfs/store.js'
import { type LocalServer, serveLocally } from '../process/serve.js'

const HEADERS = {
  [LOCAL_GATEWAY_HEADER]: '1',
  'access-control-allow-origin': '*',
  'access-control-allow-headers': 'range',
  'access-control-expose-headers': 'content-range',
  // Art is untrusted: an SVG that is opened by itself runs no script.
  'content-security-policy': 'sandbox',
  'x-content-type-options': 'nosniff',
}
const IMMUTABLE = { 'cache-control': 'public, max-age=31536000, immutable' }

function answer(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end(`${text}\n`)
}

function contentType(name: string): string {
  const extension = extname(name).slice(1).toLowerCase()
  return extension === 'json' ? 'application/json' : (MEDIA_TYPES.get(extension)?.mime ?? 'application/octet-stream')
}

/** The first and last byte that a Range header asks for. Nothing if it asks for no single range. */
function rangeOf(header: string | undefined, size: number): [number, number] | undefined {
  const [, from, to] = /^bytes=(\d*)-(\d*)$/.exec(header ?? '') ?? []
  if (from) return [Number(from), Math.min(to ? Number(to) : size, size - 1)]
  return to ? [Math.max(size - Number(to), 0), size - 1] : undefined
}

async function serve(store: LocalStore, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { method, url = '', headers } = request
  if (method === 'OPTIONS') return void response.writeHead(204).end()
  if (method !== 'GET' && method !== 'HEAD') return answer(response, 405, 'This gateway only reads.')
  const path = url.startsWith('/ipfs/') ? parseIpfsUri(`ipfs://${url.slice('/ipfs/'.length)}`) : undefined
  if (!path) return answer(response, 400, 'Ask for /ipfs/<cid>/<path>.')
  if (/[?&]format=raw\b/.test(url)) {
    const cid = path.names.length > 0 ? (await store.find(path))?.cid.toString() : path.cid
    const block = cid && (await store.block(cid))
    if (!block) return answer(response, 404, 'Not in the local store.')
    return void response.writeHead(200, { ...IMMUTABLE, 'content-type': 'application/vnd.ipld.raw' }).end(block)
  }

  const entry = await store.find(path)
  if (!entry) return answer(response, 404, 'Not in the local store.')
  if (entry.type !== 'file' && entry.type !== 'raw')
    return answer(response, 404, 'This is a folder. Ask for a file in it.')
  const size = Number(entry.size)
  const range = rangeOf(headers.range, size)
  const [first, last] = range ?? [0, size - 1]
  if (range && first > last) return void response.writeHead(416, { 'content-range': `bytes */${size}` }).end()
  response.writeHead(range ? 206 : 200, {
    ...IMMUTABLE,
    ...(range && { 'content-range': `bytes ${first}-${last}/${size}` }),
    'accept-ranges': 'bytes',
    'content-type': contentType(path.names.at(-1) ?? ''),
    'content-length': last - first + 1,
  })
  if (method === 'HEAD') response.end()
  else await pipeline(entry.content({ offset: first, length: last - first + 1 }), response)
}

/** Serves a local store on loopback, under `/ipfs/<cid>/`, to any page. Port 0 takes a free one. */
export function startGateway(store: LocalStore, port = 0): Promise<LocalServer> {
  return serveLocally('The IPFS gateway', port, (request, response) => {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value)
    serve(store, request, response).catch(() => {
      if (response.headersSent) response.destroy()
      else answer(response, 500, 'The local store cannot read this.')
    })
  })
}
