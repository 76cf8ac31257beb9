import { StoaError } from '../errors.js'
import { PassingFailure, type RetryPolicy, withRetries } from '../retry.js'
import { isWebUrl } from '../url.js'
import { gatewayUrl, parseIpfsUri } from './location.js'
import { GatewayError, type IpfsReader } from './reader.js'

/** How to reach a gateway. */
export interface GatewayOptions extends Partial<RetryPolicy> {
  /** Such as `https://example.mypinata.cloud`. A query, where some keep their key, goes with every request. */
  url: string
  /** For each request. Default: 30 s. */
  timeoutMs?: number
  /** Default: the global one, which follows redirects. */
  fetch?: typeof fetch
}

/** IPFS nodes exchange no larger block. */
const MAX_BLOCK_BYTES = 2 ** 21

async function readStart(response: Response, limit: number): Promise<Uint8Array> {
  const body = response.body?.getReader()
  const chunks: Uint8Array[] = []
  let length = 0
  while (body && length <= limit) {
    const { done, value } = await body.read()
    if (done) break
    chunks.push(value)
    length += value.length
  }
  await body?.cancel()
  const bytes = new Uint8Array(length)
  let offset = 0
  for (const chunk of chunks) {
    bytes.set(chunk, offset)
    offset += chunk.length
  }
  return bytes.subarray(0, limit)
}

/** Reads IPFS through an HTTP gateway. It calls no other host, whatever a link says. */
export function gatewayReader(options: GatewayOptions): IpfsReader {
  const { url, timeoutMs = 30_000, attempts = 4, pauseMs = 250 } = options
  if (!isWebUrl(url) || new URL(url).username) {
    throw new StoaError('The IPFS gateway must be an http:// or https:// URL, with no user name or password.')
  }
  const { origin } = new URL(url)

  async function once(address: string, limit: number, signal?: AbortSignal): Promise<Uint8Array | undefined> {
    const request = new AbortController()
    const abort = (): void => request.abort()
    const timer = setTimeout(abort, timeoutMs)
    signal?.addEventListener('abort', abort)
    let response: Response
    let bytes: Uint8Array
    try {
      const headers: Record<string, string> = limit < 65_536 ? { range: `bytes=0-${limit - 1}` } : {}
      response = await (options.fetch ?? fetch)(address, { headers, signal: request.signal })
      bytes = await readStart(response, limit)
    } catch {
      signal?.throwIfAborted()
      throw new PassingFailure(request.signal.aborted ? `gave no answer in ${timeoutMs / 1000} s` : 'cannot be reached')
    } finally {
      clearTimeout(timer)
      signal?.removeEventListener('abort', abort)
    }
    const { ok, status } = response
    if (ok) return bytes
    if (status === 404 || status === 410) return undefined
    // No range fits an empty file.
    if (status === 416) return new Uint8Array()
    if (status !== 429 && status < 500) throw new Error(`answered HTTP ${status}`)
    throw new PassingFailure(`answered HTTP ${status}`, response.headers.get('retry-after'))
  }

  async function get(uri: string, query: string, limit: number, signal?: AbortSignal): Promise<Uint8Array | undefined> {
    const address = parseIpfsUri(uri) && gatewayUrl(url, uri)
    if (!address) return undefined
    const whole = query ? `${address}${address.includes('?') ? '&' : '?'}${query}` : address
    try {
      return await withRetries(() => once(whole, limit, signal), { attempts, pauseMs, signal })
    } catch (cause) {
      signal?.throwIfAborted()
      throw new GatewayError(`The IPFS gateway at ${origin} ${(cause as Error).message} (reading ${uri}).`, {
        hint: 'Check the gateway. One that times out may be looking for content that nobody has pinned.',
        cause,
      })
    }
  }

  return {
    name: `the gateway at ${origin}`,
    read: (uri, limit, signal) => get(uri, '', limit, signal),
    block: (cid, signal) => get(`ipfs://${cid}`, 'format=raw', MAX_BLOCK_BYTES, signal),
  }
}
