import assert from 'node:assert/strict'
import { randomBytes } from 'node:crypto'
import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { after, beforeEach, test } from 'node:test'
import sharp from 'sharp'
import { serveLocally } from '../../ops/process/serve.js'
import { folderOf } from '../../ops/testing/art.js'
import { bareApp } from '../testing/app.js'
import { descendantsOf, eventually, isRunning } from '../testing/server.js'
import { render } from './render.js'

const CID = 'bafybeictrnemotobt23z64zzlj65pftcotpcdnmnrtuwhv2gsphbabek7a'
const noise = (width, height) =>
  sharp(randomBytes(width * height * 3), { raw: { width, height, channels: 3 } })
    .png()
    .toBuffer()
const png = await noise(800, 400)
const SCRIPTED = '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><script>alert(1)</script></svg>'

/** What the gateway answers for each name: bytes, a status, or where it redirects to. */
let files = {}
let asked = []
const serve = (label) =>
  serveLocally(label, 0, ({ url }, response) => {
    const name = url.split('/').at(-1)
    asked.push(`${label} ${name}`)
    const file = files[name] ?? 404
    if (file.location) return response.writeHead(302, file).end()
    return typeof file === 'number' ? response.writeHead(file).end() : response.end(file)
  })
const [gateway, elsewhere] = await Promise.all([serve('gateway'), serve('elsewhere')])
after(() => Promise.all([gateway.close(), elsewhere.close()]))

beforeEach(() => {
  asked = []
  files = { '1.json': JSON.stringify({ image: `ipfs://${CID}/art` }), art: png }
})

/** A server whose diamond has one season, of three tokens. */
function start({ season, ...options } = {}) {
  const facts = JSON.stringify({ id: 1, baseUri: `ipfs://${CID}/`, firstId: 1, lastId: 3, ...season })
  const server = bareApp({ gateway: gateway.url, query: async (_, [id]) => (id === 1 ? [{ facts }] : []), ...options })
  const get = (query = '', init = {}, path = '1/tokens/1') =>
    server.app.request(`/v1/seasons/${path}/image?${query}`, init)
  const renders = async () => (await server.metrics.getSingleMetric('stoa_image_renders_total').get()).values[0].value
  return { ...server, get, renders, problem: async () => (await get('errors=json')).json() }
}

const bytesOf = async (response) => Buffer.from(await response.arrayBuffer())
async function shapeOf(response) {
  const { format, width, height } = await sharp(await bytesOf(response)).metadata()
  assert.equal(response.headers.get('content-type'), `image/${format}`)
  return `${format} ${width}x${height}`
}

test('an image is WebP within the size that is asked, or its original bytes', async () => {
  const { get } = start()
  const shapes = {
    '': 'webp 512x256',
    'w=64': 'webp 64x32',
    'h=300': 'webp 600x300',
    'w=100&h=16': 'webp 32x16',
    'w=2048': 'webp 800x400',
  }
  for (const [query, shape] of Object.entries(shapes)) assert.equal(await shapeOf(await get(query)), shape)
  assert.ok((await bytesOf(await get('w=64&q=30'))).length < (await bytesOf(await get('w=64&q=90'))).length)
  assert.deepEqual(await bytesOf(await get('raw=1')), png)
  assert.deepEqual(asked, ['gateway 1.json', 'gateway art'])
})

test("a size past the limits, and a token that is not this diamond's, are refused with nothing fetched", async () => {
  const { get } = start()
  for (const query of ['w=15', 'h=2049', 'q=29', 'q=91', 'w=1e2', 'w=', 'raw=yes'])
    assert.equal((await get(query)).status, 400, query)
  for (const path of ['2/tokens/1', '1/tokens/0', '1/tokens/4']) assert.equal((await get('', {}, path)).status, 404)
  assert.deepEqual(asked, [])
})

test('many requests for one image draw it once, and it is kept through a restart', async () => {
  const server = start()
  const answers = await Promise.all(Array.from({ length: 20 }, () => server.get('w=64')))
  assert.equal(await server.renders(), 1)
  const { headers } = answers[0]
  assert.equal(headers.get('cache-control'), 'public, no-cache')

  files = {}
  const again = start({ data: server.settings.data, season: { frozen: true } })
  const kept = await again.get('w=64')
  assert.deepEqual([await shapeOf(kept), await again.renders()], ['webp 64x32', 0])
  assert.equal(kept.headers.get('cache-control'), 'public, max-age=86400')
  const ifChanged = { headers: { 'if-none-match': `W/${headers.get('etag')}` } }
  assert.deepEqual(
    [(await again.get('w=64', ifChanged)).status, (await again.get('w=65', ifChanged)).status],
    [304, 200],
  )
})

test('the cache stays within its size, and keeps what is in use', async () => {
  const data = folderOf({ 'images/1.png': 'Not ours.' })
  const { get, renders } = start({ imageCache: '1', data })
  for (const id of [1, 2, 3]) {
    files[`${id}.json`] = JSON.stringify({ image: `ipfs://${CID}/art${id}` })
    files[`art${id}`] = await noise(400, 400)
    await get('w=32', {}, `1/tokens/${id}`)
    await get('w=32')
  }
  const folder = join(data, 'images')
  assert.ok(readdirSync(folder).includes('1.png'))
  assert.ok(readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0) <= 1_000_000)
  assert.equal(await renders(), 3)
})

test('an SVG is drawn at any size, and when it stays one it is sandboxed', async () => {
  files['1.json'] = JSON.stringify({ image: `data:image/svg+xml;base64,${btoa(SCRIPTED)}` })
  const { get } = start()
  assert.equal(await shapeOf(await get('w=128')), 'webp 128x128')
  for (const answer of [await get('svg=1'), await get('raw=1')]) {
    assert.equal(await answer.text(), SCRIPTED)
    assert.match(answer.headers.get('content-security-policy'), /^sandbox; default-src 'none'/)
    assert.equal(answer.headers.get('x-content-type-options'), 'nosniff')
  }
})

test('while the gateway is down there is a placeholder that nothing keeps, or a problem if that is asked for', async () => {
  const { get, problem } = start()
  files.art = 503
  const { status, headers } = await get()
  const told = ['content-type', 'cache-control', 'etag', 'stoa-placeholder'].map((name) => headers.get(name))
  assert.deepEqual([status, ...told], [200, 'image/svg+xml', 'no-store', null, 'gateway-unavailable'])
  assert.equal((await get('', { headers: { accept: 'application/json' } })).status, 502)
  files.art = '<html>Busy <svg></svg></html>'
  assert.equal((await problem()).code, 'unusable-image')
  files.art = png
  assert.equal(await shapeOf(await get()), 'webp 512x256')
})

test('it fetches no other link, and follows a redirect only within its gateway', async () => {
  files.art = { location: `${elsewhere.url}/moved` }
  files.moved = png
  assert.equal((await start().problem()).code, 'gateway-unavailable')
  files.art = { location: '/ipfs/moved' }
  assert.equal(await shapeOf(await start().get('w=16')), 'webp 16x8')

  const linking = `<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><image href="${elsewhere.url}/moved" width="8" height="8"/></svg>`
  files.art = linking
  assert.equal(await shapeOf(await start().get('w=16')), 'webp 16x16')
  files['1.json'] = JSON.stringify({ image: `${elsewhere.url}/moved` })
  assert.equal((await start().problem()).code, 'link-not-fetched')
  assert.equal((await start({ season: { baseUri: `${elsewhere.url}/` } }).problem()).code, 'link-not-fetched')
  assert.deepEqual(
    asked.filter((line) => line.startsWith('elsewhere')),
    [],
  )
})

test('too many bytes, too many pixels and a damaged file are each named', async () => {
  const huge = await sharp({ create: { width: 8000, height: 7000, channels: 3, background: 'white' } })
    .jpeg({ quality: 1, optimiseCoding: false })
    .toBuffer()
  const cases = [
    [Buffer.concat([png, Buffer.alloc(32_000_000)]), /is larger than 32 MB/],
    [huge, /has more than 50,000,000 pixels/],
    [png.subarray(0, 5000), /is damaged/],
  ]
  for (const [bytes, message] of cases) {
    files.art = bytes
    assert.match((await start().problem()).detail, message)
  }
})

test('a picture that takes too long is given up, with the process that drew it', async () => {
  const filter = '<filter id="f"><feMorphology radius="900"/></filter>'
  const slow = SCRIPTED.replace(/<script.*script>/, `${filter}<circle r="8" filter="url(#f)"/>`)
  const size = { width: 2000, height: 2000, quality: 70 }
  await render(png, size)
  const painters = descendantsOf(process.pid).filter(isRunning)
  await assert.rejects(render(Buffer.from(slow), size, 0.5), { code: 'slow-image' })
  await eventually(() => !painters.every(isRunning))
  assert.equal((await sharp(await render(png, size)).metadata()).width, 800)
})
