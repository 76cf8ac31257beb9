import assert from 'node:assert/strict'
import { readdirSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { startGateway } from '../../local/gateway.js'
import { built, contentsOf, images } from '../../testing/art.js'
import { startKubo, startPinata, TOKEN } from '../../testing/ipfs-services.js'
import { stoa, stoaFails, stoaJson, tempFolder } from '../../testing/stoa.js'

const { out, imagesCid, metadataCid } = await built(images([1, 2]))
const sent = ({ uploads }) => uploads.map(({ uploaded }) => uploaded)

test('season upload defaults to the local store, sends nothing twice, and mends a damaged block', async () => {
  const cwd = tempFolder()
  const upload = async () => sent(await stoaJson(['season', 'upload', out], { cwd }))
  assert.deepEqual(await upload(), [true, true])
  assert.deepEqual(await upload(), [false, false])
  const [block] = Object.entries(contentsOf(cwd)).find(([, bytes]) => bytes.includes('<title>2'))
  truncateSync(join(cwd, block), 5)
  assert.deepEqual(await upload(), [true, false])
})

test('a Kubo node gets the images before the metadata, once, and the token is never shown', async (t) => {
  const kubo = await startKubo(t)
  const [args, options] = [
    ['season', 'upload', out, '--ipfs', kubo.url],
    { cwd: tempFolder(), env: { STOA_IPFS_TOKEN: TOKEN } },
  ]
  kubo.faults.push(({ reply }) => reply(400, { Message: `${TOKEN} is over its quota` }))
  assert.match(await stoaFails(args, options), /HTTP 400: \*\*\* is over its quota/)
  kubo.uploads.length = 0
  assert.equal((await stoaJson(args, options)).verified, true)
  assert.deepEqual(sent(await stoaJson(args, options)), [false, false])
  assert.deepEqual(kubo.uploads, [imagesCid, metadataCid])
  assert.deepEqual(readdirSync(options.cwd), [])
})

test('an upload to Pinata is read back through a gateway, or says that it was not', async (t) => {
  const pinata = await startPinata(t)
  const gateway = await startGateway(pinata.store)
  t.after(() => gateway.close())
  const args = ['season', 'upload', out, '--ipfs', 'pinata']
  const env = { STOA_IPFS_TOKEN: TOKEN, STOA_PINATA_URL: pinata.url }
  assert.match((await stoa(args, { env })).stderr, /was not read back/)
  assert.equal((await stoaJson([...args, '--gateway', gateway.url], { env })).verified, true)
  assert.deepEqual(pinata.uploads, [imagesCid, metadataCid])
})

test('a build that was edited or damaged is not uploaded', async () => {
  const [edited, cut] = await Promise.all([built(images([1])), built(images([1]))])
  writeFileSync(join(edited.out, 'metadata/1.json'), '{}')
  truncateSync(join(cut.out, 'images.car'), 100)
  assert.match(await stoaFails(['season', 'upload', edited.out]), /metadata was changed after the build/)
  assert.match(await stoaFails(['season', 'upload', cut.out]), /images.car is missing or damaged/)
  assert.match(await stoaFails(['season', 'upload', tempFolder()]), /is not a built season/)
})

test('a build from a later release is named as such', async () => {
  const newer = await built(images([1]))
  writeFileSync(join(newer.out, 'build.json'), '{ "version": 2 }')
  assert.match(await stoaFails(['season', 'upload', newer.out]), /build.json has format version 2.*\nUpdate/)
})
