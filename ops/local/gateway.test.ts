import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { pack } from '../ipfs/pack.js'
import { LocalStore } from '../ipfs/store.js'
import { folderOf, publishByHand, svg } from '../testing/art.js'
import { tempFolder } from '../testing/stoa.js'
import { startGateway } from './gateway.js'

const folder = tempFolder()
const gateway = await startGateway(new LocalStore(folder))
after(() => gateway.close())

test('the gateway serves what another process stores later, to any page, and lets no SVG run a script', async () => {
  const files = { 'lótus 1.svg': svg(1) }
  const url = `${gateway.url}/ipfs/${(await pack(folderOf(files))).cid}/lótus 1.svg`
  assert.equal((await fetch(url)).status, 404)
  await publishByHand(new LocalStore(folder), files)
  const response = await fetch(url)
  assert.equal(await response.text(), svg(1))
  assert.equal(response.headers.get('content-type'), 'image/svg+xml')
  assert.equal(response.headers.get('access-control-allow-origin'), '*')
  assert.equal(response.headers.get('content-security-policy'), 'sandbox')
})

test('it serves ranges, as video needs, and only reads IPFS paths', async () => {
  const url = `${gateway.url}/ipfs/${await publishByHand(new LocalStore(folder), { 'a.mp4': '0123456789' })}/a.mp4`
  const get = (range) => fetch(url, { headers: { range } })
  for (const [range, text] of Object.entries({ 'bytes=2-4': '234', 'bytes=8-': '89', 'bytes=-3': '789' })) {
    assert.equal(await (await get(range)).text(), text)
  }
  assert.equal((await get('bytes=10-')).status, 416)
  assert.equal((await fetch(url, { method: 'POST' })).status, 405)
  assert.equal((await fetch(`${gateway.url}/store.json`)).status, 400)
})

test('a store of a newer version is refused', () => {
  assert.throws(() => new LocalStore(folderOf({ 'store.json': { version: 2 } })), /is of version 2/)
})
