import { statSync } from 'node:fs'
import { basename } from 'node:path'
import * as z from 'zod/mini'
import { StoaError } from '../../sdk/errors.js'
import { parseIpfsUri } from '../../sdk/metadata/location.js'
import { PassingFailure } from '../../sdk/retry.js'
import type { Car } from './car-file.js'
import { fileChunks, formWithFile, jsonOf, type Reply, type Request, Service, type ServiceOptions } from './http.js'
import type { IpfsTarget } from './target.js'

/** How to reach Pinata. */
export interface PinataOptions extends ServiceOptions {
  /** One origin in place of Pinata's two, for a proxy. */
  url?: string | undefined
  /** A CAR larger than this goes in pieces of this size. Pinata takes 100 MB in one request. */
  pieceBytes?: number
}

type OnProgress = (sent: number, total: number) => void

const file = z.object({ cid: z.string() })
const uploaded = z.object({ data: file })
const listed = z.object({ data: z.object({ files: z.nullable(z.array(file)) }) })
const refused = z.object({
  error: z.union([z.string(), z.object({ message: z.string() })]),
})

const TUS = { 'tus-resumable': '1.0.0' }

/** Pinata's public network, through CAR uploads. They need a paid plan. */
export class PinataTarget implements IpfsTarget {
  readonly name = 'Pinata'
  readonly reader = undefined
  readonly #service: Service
  readonly #uploads: URL
  readonly #api: string
  readonly #pieceBytes: number

  constructor({ url, pieceBytes = 50 * 2 ** 20, ...options }: PinataOptions) {
    this.#service = new Service(this.name, { attempts: 7, ...options })
    this.#uploads = new URL('/v3/files', url ?? 'https://uploads.pinata.cloud')
    this.#api = url ?? 'https://api.pinata.cloud'
    this.#pieceBytes = pieceBytes
  }

  isPinned({ cid }: Car): Promise<boolean> {
    return this.#service.retrying(() => this.#isListed(cid))
  }

  async upload(car: Car, onProgress: OnProgress): Promise<void> {
    const { size } = statSync(car.path)
    // The default network is private, which no wallet can read.
    const fields = { name: `${basename(car.path, '.car')}-${car.cid}`, network: 'public', car: 'true' }
    const cid = await (size > this.#pieceBytes
      ? this.#inPieces(car, size, fields, onProgress)
      : this.#atOnce(car, fields, onProgress))
    const reported = parseIpfsUri(`ipfs://${cid}`)?.cid
    if (reported && reported !== car.cid) throw this.#service.otherCid(reported, car.cid)
    // Pinata answers first and validates the CAR afterwards.
    await this.#service.retrying(async () => {
      if (!(await this.#isListed(car.cid))) throw new PassingFailure(`took the upload, but does not list ${car.cid}`)
    })
  }

  async #isListed(cid: string): Promise<boolean> {
    const reply = await this.#send(new URL(`/v3/files/public?cid=${cid}`, this.#api), { method: 'GET' })
    const answer = listed.safeParse(jsonOf(reply.bytes)).data
    if (!answer) throw new PassingFailure('did not answer with a list of files')
    return (answer.data.files ?? []).some((entry) => entry.cid === cid)
  }

  #atOnce({ path }: Car, fields: Record<string, string>, onProgress: OnProgress): Promise<string> {
    return this.#service.retrying(async () => {
      const reply = await this.#send(this.#uploads, { method: 'POST', body: formWithFile(path, fields, onProgress) })
      const cid = uploaded.safeParse(jsonOf(reply.bytes)).data?.data.cid
      if (cid === undefined) throw new PassingFailure('cut its reply off before it confirmed the upload')
      return cid
    })
  }

  /** The TUS protocol: open an upload, then send pieces from wherever the server says it has got to. */
  async #inPieces(
    { path }: Car,
    size: number,
    fields: Record<string, string>,
    onProgress: OnProgress,
  ): Promise<string> {
    const metadata = Object.entries({ ...fields, filename: fields.name, filetype: 'application/vnd.ipld.car' })
      .map(([name, value = '']) => `${name} ${Buffer.from(value).toString('base64')}`)
      .join(',')
    const headers = { ...TUS, 'upload-length': String(size), 'upload-metadata': metadata }
    const opened = await this.#service.retrying(() => this.#send(this.#uploads, { method: 'POST', headers }))
    const url = new URL(opened.headers.location ?? 'about:blank', this.#uploads)
    // The token goes with every piece.
    if (url.origin !== this.#uploads.origin) throw new StoaError('Pinata gave no place on its own host to upload to.')

    const offsetIn = (reply: Reply): number => Number(reply.headers['upload-offset'])
    let last = opened
    for (let offset = 0; offset < size; offset = offsetIn(last)) {
      let isRetry = false
      last = await this.#service.retrying(async () => {
        const known = isRetry ? await this.#send(url, { method: 'HEAD', headers: TUS }) : undefined
        isRetry = true
        if (known && offsetIn(known) > offset) return known
        const end = Math.min(offset + this.#pieceBytes, size)
        const chunks = (): AsyncIterable<Buffer> => fileChunks(path, offset, end, (sent) => onProgress(sent, size))
        const body = { type: 'application/offset+octet-stream', length: end - offset, chunks }
        const reply = await this.#send(url, {
          method: 'PATCH',
          headers: { ...TUS, 'upload-offset': `${offset}` },
          body,
        })
        if (!(offsetIn(reply) > offset)) throw new PassingFailure('did not confirm a piece of the upload')
        return reply
      })
    }
    return String(last.headers['upload-cid'])
  }

  async #send(url: URL, request: Request): Promise<Reply> {
    const reply = await this.#service.send(url, request)
    if (reply.status >= 500) throw new PassingFailure(`answered HTTP ${reply.status}`)
    const error = refused.safeParse(jsonOf(reply.bytes)).data?.error
    if (reply.status >= 300 || error)
      throw this.#service.refusal(reply, typeof error === 'object' ? error.message : error)
    return reply
  }
}
