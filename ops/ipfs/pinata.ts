import { statSync } from 'node:fs'
import { basename } from 'node:path'
import * as z from 'zod/mini'
import { StoaError } from '../../sdk/errors.js'
import { parseIpfsUri } from '../../sdk/metadata/location.js'
import { PassingFailure } from '../../sdk/retry.js'
import { note } from '../cli/output.js'
import { type Patience, waitFor } from '../cli/wait.js'
import { jsonOf } from '../input/maybe-json.js'
import type { Car } from './car-file.js'
import { formWithFile, type Reply, type Request, Service, type ServiceOptions } from './http.js'
import type { IpfsTarget } from './target.js'
import { uploadInPieces } from './tus.js'
import { UploadNote } from './upload-note.js'

/** How to reach Pinata. */
export interface PinataOptions extends ServiceOptions {
  /** One origin in place of Pinata's two, for a proxy. */
  url?: string | undefined
  /** A CAR larger than this goes in pieces of this size. Pinata takes 100 MB in one request. */
  pieceBytes?: number
  /** How long one run waits for a CAR to be processed. */
  waitMs?: number | undefined
  /** Where `.stoa/` is. Default: the working folder. */
  folder?: string
}

type OnProgress = (sent: number, total: number) => void

const file = z.object({ cid: z.nullish(z.string()) })
const uploaded = z.object({ data: file })
const listed = z.object({ data: z.object({ files: z.nullable(z.array(file)) }) })
const refused = z.object({
  error: z.union([z.string(), z.object({ message: z.string() })]),
})

/** Pinata's public network, through CAR uploads. They need a paid plan. */
export class PinataTarget implements IpfsTarget {
  readonly name = 'Pinata'
  readonly reader = undefined
  readonly #service: Service
  readonly #uploads: URL
  readonly #api: string
  readonly #pieceBytes: number
  readonly #patience: Patience
  readonly #noteOf: (car: Car) => UploadNote

  constructor({ url, pieceBytes = 50 * 2 ** 20, waitMs = 1_800_000, folder = '.', ...options }: PinataOptions) {
    this.#service = new Service(this.name, { attempts: 7, ...options })
    this.#uploads = new URL('/v3/files', url ?? 'https://uploads.pinata.cloud')
    this.#api = url ?? 'https://api.pinata.cloud'
    this.#pieceBytes = pieceBytes
    this.#patience = { waitMs, pauseMs: options.pauseMs }
    this.#noteOf = ({ cid }) => new UploadNote(folder, `${this.#uploads} ${options.token}`, cid)
  }

  async isPinned(car: Car): Promise<boolean> {
    const isListed = await this.#service.retrying(() => this.#isListed(car.cid))
    if (isListed) this.#noteOf(car).remove()
    return isListed
  }

  async upload(car: Car, onProgress: OnProgress): Promise<void> {
    const kept = this.#noteOf(car)
    if (kept.read()?.isWhole) note(`Pinata has ${basename(car.path)} from an earlier run, so it is not sent again.`)
    else await this.#transfer(car, onProgress)
    // Pinata answers first and validates the CAR afterwards, for a time that it does not state.
    const label = `Waiting for Pinata to process ${basename(car.path)}`
    if (await waitFor(label, () => this.isPinned(car), this.#patience)) return
    throw new StoaError(`Pinata took the upload, but does not list ${car.cid} yet.`, {
      hint: `Run this again in this folder to go on waiting: nothing is sent twice. If Pinata rejected the file, delete ${kept.path} to send it anew.`,
    })
  }

  async #transfer(car: Car, onProgress: OnProgress): Promise<void> {
    const { size } = statSync(car.path)
    // The default network is private, which no wallet can read.
    const fields = { name: `${basename(car.path, '.car')}-${car.cid}`, network: 'public', car: 'true' }
    const kept = this.#noteOf(car)
    const cid = await (size > this.#pieceBytes
      ? uploadInPieces(
          { url: this.#uploads, service: this.#service, send: (url, request) => this.#send(url, request) },
          { path: car.path, size, fields, pieceBytes: this.#pieceBytes, kept, onProgress },
        )
      : this.#atOnce(car, fields, onProgress))
    // The reply may name no CID while the CAR is being processed.
    const reported = parseIpfsUri(`ipfs://${cid}`)?.cid
    if (reported && reported !== car.cid) {
      kept.remove()
      throw this.#service.otherCid(reported, car.cid)
    }
    kept.write({ isWhole: true })
  }

  async #isListed(cid: string): Promise<boolean> {
    const reply = await this.#send(new URL(`/v3/files/public?cid=${cid}`, this.#api), { method: 'GET' })
    const answer = listed.safeParse(jsonOf(reply.bytes)).data
    if (!answer) throw new PassingFailure('did not answer with a list of files')
    return (answer.data.files ?? []).some((entry) => entry.cid === cid)
  }

  #atOnce({ path, cid }: Car, fields: Record<string, string>, onProgress: OnProgress): Promise<string | undefined> {
    let tries = 0
    return this.#service.retrying(async () => {
      // It may be only the reply that was lost.
      if (tries++ > 0 && (await this.#isListed(cid))) return cid
      const reply = await this.#send(this.#uploads, { method: 'POST', body: formWithFile(path, fields, onProgress) })
      const answer = uploaded.safeParse(jsonOf(reply.bytes)).data
      if (!answer) throw new PassingFailure('cut its reply off before it confirmed the upload')
      return answer.data.cid ?? undefined
    })
  }

  async #send(url: URL, request: Request): Promise<Reply> {
    const reply = await this.#service.send(url, request)
    if (reply.status >= 500) throw new PassingFailure(`answered HTTP ${reply.status}`)
    const error = refused.safeParse(jsonOf(reply.bytes)).data?.error
    // An upload that has expired is an answer, not a refusal.
    if (request.method === 'HEAD') return reply
    if (reply.status >= 300 || error)
      throw this.#service.refusal(reply, typeof error === 'object' ? error.message : error)
    return reply
  }
}
