import { randomUUID } from 'node:crypto'
import { createReadStream, statSync } from 'node:fs'
import { request as httpRequest, type IncomingHttpHeaders, type IncomingMessage } from 'node:http'
import { request as httpsRequest } from 'node:https'
import { basename } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { StoaError } from '../../sdk/errors.js'
import { PassingFailure, type RetryPolicy, withRetries } from '../../sdk/retry.js'
import { note } from '../cli/output.js'

// This uses node:http because `fetch` cannot see trailers, where Kubo reports a late error.

/** A request's content, streamed from disk. */
export interface Body {
  type: string
  length: number
  chunks(): AsyncIterable<Uint8Array>
}

export interface Request {
  method: string
  headers?: Record<string, string>
  body?: Body
  signal?: AbortSignal | undefined
}

export interface Reply {
  status: number
  headers: IncomingHttpHeaders
  trailers: NodeJS.Dict<string>
  bytes: Buffer
}

/** How to reach a pinning service. */
export interface ServiceOptions extends Partial<RetryPolicy> {
  /** Sent as a Bearer token. */
  token?: string | undefined
  /** How long the connection may be silent. */
  timeoutMs?: number
}

const MAX_REPLY_BYTES = 4_000_000

/** The bytes of a file from `start` up to `end`, which is left out. */
export async function* fileChunks(
  path: string,
  start: number,
  end: number,
  onRead: (position: number) => void,
): AsyncGenerator<Buffer> {
  let position = start
  for await (const chunk of createReadStream(path, { start, end: end - 1, highWaterMark: 2 ** 18 })) {
    yield chunk
    position += chunk.length
    onRead(position)
  }
}

/** A form with some fields, and then a file as `file`. */
export function formWithFile(
  path: string,
  fields: Record<string, string>,
  onProgress: (sent: number, total: number) => void,
): Body {
  const boundary = randomUUID()
  const part = (name: string): string => `--${boundary}\r\nContent-Disposition: form-data; name="${name}"`
  const texts = Object.entries(fields).map(([name, value]) => `${part(name)}\r\n\r\n${value}\r\n`)
  const file = `${part('file')}; filename="${basename(path)}"\r\nContent-Type: application/vnd.ipld.car\r\n\r\n`
  const [head, foot] = [Buffer.from(`${texts.join('')}${file}`), Buffer.from(`\r\n--${boundary}--\r\n`)]
  const { size } = statSync(path)
  return {
    type: `multipart/form-data; boundary=${boundary}`,
    length: head.length + size + foot.length,
    async *chunks() {
      yield head
      yield* fileChunks(path, 0, size, (sent) => onProgress(sent, size))
      yield foot
    },
  }
}

async function readReply(response: IncomingMessage): Promise<Reply> {
  const chunks: Buffer[] = []
  let length = 0
  try {
    for await (const chunk of response) {
      chunks.push(chunk)
      length += chunk.length
      if (length > MAX_REPLY_BYTES) break
    }
  } catch {
    throw new PassingFailure('cut its reply off')
  }
  const { statusCode: status = 0, headers, trailers } = response
  return { status, headers, trailers, bytes: Buffer.concat(chunks) }
}

/** One service's requests, with its token, its time-out and its retries. */
export class Service {
  readonly name: string
  readonly #options: ServiceOptions

  constructor(name: string, options: ServiceOptions) {
    this.name = name
    this.#options = options
  }

  /** Sends once. No connection, 429 and a proxy's 502 to 504 are passing failures. */
  async send(url: URL, { method, headers, body, signal }: Request): Promise<Reply> {
    const { token, timeoutMs = 300_000 } = this.#options
    const request = (url.protocol === 'https:' ? httpsRequest : httpRequest)(url, {
      method,
      signal,
      timeout: timeoutMs,
      headers: {
        // Kubo refuses what looks like a browser.
        'user-agent': 'stoa-seasons',
        'content-length': body?.length ?? 0,
        ...(body && { 'content-type': body.type }),
        ...(token && { authorization: `Bearer ${token}` }),
        ...headers,
      },
    })
    const response = new Promise<IncomingMessage>((resolve, reject) => {
      request.on('response', resolve)
      request.on('timeout', () => request.destroy(new Error(`silent for ${timeoutMs / 1000} s`)))
      request.on('error', (error: NodeJS.ErrnoException) =>
        reject(new PassingFailure(`gave no answer (${error.code ?? error.message})`)),
      )
    })
    // A failure to send shows as the request's error, or as an early reply.
    if (body) pipeline(body.chunks(), request).catch(() => {})
    else request.end()
    const reply = await readReply(await response).finally(() => request.writableFinished || request.destroy())

    const { status } = reply
    if ([429, 502, 503, 504].includes(status))
      throw new PassingFailure(`answered HTTP ${status}`, reply.headers['retry-after'])
    return reply
  }

  /** Runs `work` until it gets past passing failures, a bounded number of times. */
  async retrying<Value>(work: () => Promise<Value>, signal?: AbortSignal): Promise<Value> {
    const { attempts = 5, pauseMs = 500 } = this.#options
    const onRetry = (reason: string, waitMs: number): void =>
      note(`${this.name} ${reason}. Trying again in ${waitMs / 1000} s.`)
    try {
      return await withRetries(work, { attempts, pauseMs, signal, onRetry })
    } catch (cause) {
      if (!(cause instanceof PassingFailure)) throw cause
      const hint = 'Check the service and run this again. What is pinned already is not sent twice.'
      throw new StoaError(`${this.name} ${cause.message}.`, { hint, cause })
    }
  }

  /** The error for a reply that is not a success. */
  refusal({ status, bytes }: Reply, message = bytes.toString('utf8', 0, 200).trim()): StoaError {
    const hint =
      status === 401 || status === 403 ? 'Check the token in STOA_IPFS_TOKEN, and what it may do.' : undefined
    return new StoaError(`${this.name} answered HTTP ${status}${message ? `: ${message}` : '.'}`, { hint })
  }

  /** The error for an upload that came out under another CID. */
  otherCid(theirs: string, ours: string): StoaError {
    return new StoaError(`${this.name} stored the upload as ${theirs}, but its CID is ${ours}.`, {
      hint: 'The metadata links to our CID, so nothing was created. Use a service that imports CAR files as they are.',
    })
  }
}
