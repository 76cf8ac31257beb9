import assert from 'node:assert/strict'
import { test } from 'node:test'
import { OTHER_CID, serve } from '../../ops/testing/ipfs-services.js'
import { gatewayReader } from './gateway.js'
import { readJson } from './reader.js'

const uri = `ipfs://${OTHER_CID}/1.json`

async function readerOf(t, handle, options) {
  return gatewayReader({ url: await serve(t, handle), pauseMs: 1, ...options })
}

test('a missing file is told apart from a gateway that is down, refuses or hangs', async (t) => {
  const answering = (status) => readerOf(t, (_, response) => response.writeHead(status).end())
  assert.equal(await (await answering(404)).read(uri, 10), undefined)
  await assert.rejects((await answering(504)).read(uri, 10), { name: 'GatewayError', message: /answered HTTP 504/ })
  await assert.rejects((await answering(401)).read(uri, 10), { name: 'GatewayError', message: /answered HTTP 401/ })
  await assert.rejects((await readerOf(t, (request) => request.destroy())).read(uri, 10), /cannot be reached/)
  await assert.rejects((await readerOf(t, () => {}, { timeoutMs: 20 })).read(uri, 10), /gave no answer/)
})

test('429 is tried again, a bounded number of times', async (t) => {
  let requests = 0
  const reader = await readerOf(t, (_, response) => response.writeHead(++requests === 3 ? 200 : 429).end('{}'))
  assert.deepEqual(await readJson(reader, uri), { value: {} })
  await assert.rejects(reader.read(uri, 10), /HTTP 429/)
  assert.equal(requests, 3 + 4)
})

test('a reply that never ends is read only up to the limit', async (t) => {
  const reader = await readerOf(t, (_, response) => response.write(Buffer.alloc(2_000_000, ' ')))
  assert.equal((await readJson(reader, uri)).fault, 'is larger than 1 MB.')
})

test('an abort ends a request that is under way', async (t) => {
  const abort = new AbortController()
  const reader = await readerOf(t, () => abort.abort())
  await assert.rejects(reader.read(uri, 10, abort.signal), { name: 'AbortError' })
})
