// Loopback stand-ins for Kubo's RPC and for Pinata. They parse each CAR, check its blocks, and keep it in a store.
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { CarReader } from '@ipld/car'
import { LocalStore } from '../ipfs/store.js'
import { tempFolder } from './stoa.js'

export const TOKEN = 'a-secret-pinning-token'
export const OTHER_CID = 'bafkreifzjut3te2nhyekklss27nh3k72ysco7y32koao5eei66wof36n5e'

/** Serves on a free loopback port until the test ends, and gives the URL. */
export async function serve(t, handle) {
  const server = createServer(handle)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  t.after(() => server.close().closeAllConnections())
  return `http://127.0.0.1:${server.address().port}`
}

function formOf(request, body) {
  return new Response(body, { headers: { 'content-type': request.headers['content-type'] } }).formData()
}

/** `faults` are answered in turn, each in place of one upload's usual reply. */
async function startService(t, handle) {
  const service = { store: new LocalStore(tempFolder()), pins: new Set(), uploads: [], faults: [], received: 0 }
  service.take = async (bytes) => {
    const path = join(tempFolder(), 'upload.car')
    writeFileSync(path, bytes)
    await service.store.upload({ path })
    const cid = String(await (await CarReader.fromBytes(bytes)).getRoots())
    service.uploads.push(cid)
    return cid
  }
  service.url = await serve(t, async (request, response) => {
    const reply = (status, ...lines) =>
      response.writeHead(status).end(lines.map((line) => `${JSON.stringify(line)}\n`).join(''))
    await handle(service, {
      request,
      response,
      reply,
      url: new URL(request.url, service.url),
      body: await buffer(request),
    })
  })
  return service
}

export function startKubo(t) {
  return startService(t, async (kubo, { request, response, reply, url, body }) => {
    const fail = (Message) => reply(500, { Message, Code: 0, Type: 'error' })
    const { authorization, 'user-agent': agent } = request.headers
    if (authorization !== `Bearer ${TOKEN}` || /^Mozilla/.test(agent))
      return response.writeHead(403).end('403 - Forbidden')
    if (request.method !== 'POST') return response.writeHead(405).end()
    const arg = url.searchParams.get('arg')
    if (url.pathname === '/api/v0/pin/ls') {
      return kubo.pins.has(arg)
        ? reply(200, { Keys: { [arg]: { Type: 'recursive' } } })
        : fail(`path '${arg}' is not pinned`)
    }
    if (url.pathname === '/api/v0/cat' || url.pathname === '/api/v0/block/get') {
      const bytes = await (arg.startsWith('/ipfs/')
        ? kubo.store.read(`ipfs://${arg.slice(6)}`, Number(url.searchParams.get('length')))
        : kubo.store.block(arg))
      return bytes ? response.end(bytes) : fail(`no link named "${arg}"`)
    }
    if (url.pathname !== '/api/v0/dag/import') return response.writeHead(404).end('404 page not found')
    const cid = await kubo.take(await buffer((await formOf(request, body)).get('file').stream()))
    const root = (root = cid, PinErrorMsg = '') => ({ Root: { Cid: { '/': root }, PinErrorMsg } })
    const stats = { Stats: { BlockCount: 1, BlockBytesCount: body.length } }
    if (kubo.faults.length > 0) return kubo.faults.shift()({ response, reply, cid, root, stats, pins: kubo.pins })
    kubo.pins.add(cid)
    reply(200, root(), ...(url.searchParams.get('stats') === 'true' ? [stats] : []))
  })
}

/** While its `isProcessing` is set, Pinata lists nothing. `received` counts the bytes of CARs that reached it. */
export function startPinata(t) {
  let resumable = null
  return startService(t, async (pinata, { request, response, reply, url, body }) => {
    const { method, headers } = request
    if (headers.authorization !== `Bearer ${TOKEN}`)
      return reply(401, { error: { code: 401, message: 'Not Authorized' } })
    if (url.pathname === '/v3/files/public') {
      const cid = url.searchParams.get('cid')
      return reply(200, { data: { files: pinata.pins.has(cid) && !pinata.isProcessing ? [{ id: 'f1', cid }] : [] } })
    }
    // A file is private, and is not unpacked, unless the upload says otherwise.
    async function finish(bytes, { network, car }) {
      const cid = car === 'true' ? await pinata.take(bytes) : OTHER_CID
      if (network === 'public') pinata.pins.add(cid)
      return cid
    }
    if (method === 'POST' && headers['upload-length']) {
      const pairs = headers['upload-metadata'].split(',').map((pair) => pair.split(' '))
      const fields = Object.fromEntries(pairs.map(([name, value]) => [name, atob(value)]))
      resumable = { fields, length: Number(headers['upload-length']), bytes: Buffer.alloc(0) }
      return response.writeHead(201, { location: '/v3/files/f1/upload' }).end()
    }
    if (method === 'HEAD' && pinata.hasExpired) return response.writeHead(410).end()
    if (method === 'HEAD') return response.writeHead(200, { 'upload-offset': resumable.bytes.length }).end()
    const fault = pinata.faults.shift()
    if (method === 'PATCH') {
      if (Number(headers['upload-offset']) !== resumable.bytes.length) return response.writeHead(409).end()
      const piece = fault ? body.subarray(0, body.length / 2) : body
      resumable.bytes = Buffer.concat([resumable.bytes, piece])
      pinata.received += piece.length
      if (fault) return fault({ response, reply })
      const isWhole = resumable.bytes.length === resumable.length
      if (isWhole) response.setHeader('upload-cid', await finish(resumable.bytes, resumable.fields))
      return response.writeHead(204, { 'upload-offset': resumable.bytes.length }).end()
    }
    const form = await formOf(request, body)
    pinata.received += form.get('file').size
    const keep = async () => finish(await buffer(form.get('file').stream()), Object.fromEntries(form))
    if (fault) return fault({ response, reply, keep })
    reply(200, { data: { id: 'f1', cid: await keep() } })
  })
}
