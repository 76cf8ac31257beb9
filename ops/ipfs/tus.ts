// The TUS protocol: open an upload, then send pieces from wherever the server says it has got to.
import { StoaError } from '../../sdk/errors.js'
import { PassingFailure } from '../../sdk/retry.js'
import { fileChunks, type Reply, type Request, type Service } from './http.js'
import type { UploadNote } from './upload-note.js'

/** A service that takes resumable uploads. */
export interface TusServer {
  url: URL
  service: Service
  /** Throws for a refusal, except of a `HEAD`. */
  send(url: URL, request: Request): Promise<Reply>
}

/** A CAR file to send. */
export interface TusUpload {
  path: string
  size: number
  fields: Record<string, string>
  pieceBytes: number
  kept: UploadNote
  onProgress(sent: number, total: number): void
}

/** An upload's URL, and the server's last word on it. */
type Opened = [URL, Reply]

const TUS = { 'tus-resumable': '1.0.0' }

const offsetIn = (reply: Reply): number => Number(reply.headers['upload-offset'])

/** The token goes with every piece, so no other host will do. */
function onOwnHost({ url }: TusServer, location: string | undefined): URL | undefined {
  const place = location && URL.canParse(location, url.href) ? new URL(location, url) : undefined
  return place?.origin === url.origin ? place : undefined
}

async function reopen(server: TusServer, { kept }: TusUpload): Promise<Opened | undefined> {
  const url = onOwnHost(server, kept.read()?.location)
  if (!url) return undefined
  const reply = await server.service.retrying(() => server.send(url, { method: 'HEAD', headers: TUS }))
  return reply.status < 300 && offsetIn(reply) >= 0 ? [url, reply] : undefined
}

async function open(server: TusServer, { size, fields, kept }: TusUpload): Promise<Opened> {
  const metadata = Object.entries({ ...fields, filename: fields.name, filetype: 'application/vnd.ipld.car' })
    .map(([name, value = '']) => `${name} ${Buffer.from(value).toString('base64')}`)
    .join(',')
  const headers = { ...TUS, 'upload-length': String(size), 'upload-metadata': metadata }
  const reply = await server.service.retrying(() => server.send(server.url, { method: 'POST', headers }))
  const url = onOwnHost(server, reply.headers.location)
  if (!url) throw new StoaError(`${server.service.name} gave no place on its own host to upload to.`)
  kept.write({ location: url.href })
  return [url, reply]
}

/** Sends what the server lacks of a file, also after an earlier run. Gives the CID that the server names, if any. */
export async function uploadInPieces(server: TusServer, upload: TusUpload): Promise<string | undefined> {
  const { path, size, pieceBytes, onProgress } = upload
  let [url, last] = (await reopen(server, upload)) ?? (await open(server, upload))
  for (let offset = offsetIn(last) || 0; offset < size; offset = offsetIn(last)) {
    let tries = 0
    last = await server.service.retrying(async () => {
      const known = tries++ > 0 ? await server.send(url, { method: 'HEAD', headers: TUS }) : undefined
      if (known && offsetIn(known) > offset) return known
      const end = Math.min(offset + pieceBytes, size)
      const chunks = (): AsyncIterable<Buffer> => fileChunks(path, offset, end, (sent) => onProgress(sent, size))
      const body = { type: 'application/offset+octet-stream', length: end - offset, chunks }
      const headers = { ...TUS, 'upload-offset': String(offset) }
      const reply = await server.send(url, { method: 'PATCH', headers, body })
      if (!(offsetIn(reply) > offset)) throw new PassingFailure('did not confirm a piece of the upload')
      return reply
    })
  }
  return last.headers['upload-cid']?.toString()
}
