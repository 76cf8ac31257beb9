import * as z from 'zod/mini'
import { StoaError } from '../../sdk/errors.js'
import { parseIpfsUri } from '../../sdk/metadata/location.js'
import type { IpfsReader } from '../../sdk/metadata/reader.js'
import { PassingFailure } from '../../sdk/retry.js'
import { jsonOf } from '../input/maybe-json.js'
import type { Car } from './car-file.js'
import { type Body, formWithFile, type Reply, Service, type ServiceOptions } from './http.js'
import type { IpfsTarget } from './target.js'

const errorLine = z.object({ Message: z.string() })
const rootLine = z.object({
  Root: z.object({ Cid: z.object({ '/': z.string() }), PinErrorMsg: z.optional(z.string()) }),
})
const statsLine = z.object({ Stats: z.object({}) })
const pins = z.object({ Keys: z.record(z.string(), z.unknown()) })

const NOT_THERE = /no link named|not found|could not find|does not exist|is a directory|not a directory/i

function messageOf({ bytes }: Reply): string | undefined {
  return errorLine.safeParse(jsonOf(bytes)).data?.Message
}

/** A node that speaks Kubo's RPC: one's own, or a service such as Filebase. */
export class KuboTarget implements IpfsTarget, IpfsReader {
  readonly name: string
  readonly reader: IpfsReader = this
  readonly #url: URL
  readonly #service: Service

  constructor(url: string, options: ServiceOptions = {}) {
    this.#url = new URL(url)
    this.name = `the IPFS node at ${this.#url.origin}`
    this.#service = new Service(`The IPFS node at ${this.#url.origin}`, options)
  }

  async isPinned({ cid }: Car): Promise<boolean> {
    const reply = await this.#service.retrying(() => this.#call('pin/ls', { arg: cid, type: 'recursive' }))
    if (reply.status === 200) return cid in (pins.safeParse(jsonOf(reply.bytes)).data?.Keys ?? {})
    // "Not pinned" is an error, which services word in their own ways.
    if (messageOf(reply) !== undefined && reply.status !== 401 && reply.status !== 403) return false
    throw this.#service.refusal(reply, messageOf(reply))
  }

  upload(car: Car, onProgress: (sent: number, total: number) => void): Promise<void> {
    const { path, cid } = car
    return this.#service.retrying(async () => {
      const reply = await this.#call('dag/import', { stats: 'true' }, formWithFile(path, {}, onProgress))
      if (reply.status !== 200) throw this.#service.refusal(reply, messageOf(reply))
      const lines = reply.bytes.toString().split('\n').map(jsonOf)
      const roots = lines.flatMap((line) => rootLine.safeParse(line).data?.Root ?? [])
      const failure =
        reply.trailers['x-stream-error'] ||
        roots.find((root) => root.PinErrorMsg)?.PinErrorMsg ||
        lines.map((line) => errorLine.safeParse(line).data?.Message).find(Boolean)
      if (failure) throw new StoaError(`${this.#service.name} did not pin ${cid}: ${failure}`)
      const other = roots.find((root) => root.Cid['/'] !== cid)
      if (other) throw this.#service.otherCid(other.Cid['/'], cid)
      const isComplete = roots.length > 0 && lines.some((line) => statsLine.safeParse(line).success)
      // A service may leave out the closing line. Its list of pins then decides.
      if (isComplete || (await this.isPinned(car))) return
      throw new PassingFailure('cut its reply off before it confirmed the import')
    })
  }

  async read(uri: string, limit: number, signal?: AbortSignal): Promise<Uint8Array | undefined> {
    const path = parseIpfsUri(uri)
    const arg = path && ['/ipfs', path.cid, ...path.names].join('/')
    return arg ? (await this.#content('cat', { arg, length: String(limit) }, signal))?.subarray(0, limit) : undefined
  }

  block(cid: string, signal?: AbortSignal): Promise<Uint8Array | undefined> {
    return this.#content('block/get', { arg: cid }, signal)
  }

  async #content(command: string, query: Record<string, string>, signal?: AbortSignal): Promise<Buffer | undefined> {
    // Without a time-out, a node searches the network for ever.
    const call = (): Promise<Reply> => this.#call(command, { ...query, timeout: '30s' }, undefined, signal)
    const reply = await this.#service.retrying(call, signal)
    const message = reply.status === 200 ? reply.trailers['x-stream-error'] : messageOf(reply)
    if (reply.status === 200 && !message) return reply.bytes
    if (NOT_THERE.test(message ?? '')) return undefined
    throw new StoaError(`${this.#service.refusal(reply, message).message} (reading ${query.arg})`, {
      hint: 'Check that the content is pinned. If this service does not serve files, give --gateway.',
    })
  }

  #call(command: string, query: Record<string, string>, body?: Body, signal?: AbortSignal): Promise<Reply> {
    const url = new URL(this.#url)
    url.pathname = `${url.pathname.replace(/(\/api\/v0)?\/*$/, '')}/api/v0/${command}`
    for (const [name, value] of Object.entries(query)) url.searchParams.set(name, value)
    return this.#service.send(url, { method: 'POST', body, signal })
  }
}
