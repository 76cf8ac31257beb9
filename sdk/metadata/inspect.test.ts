import assert from 'node:assert/strict'
import { after, describe, test } from 'node:test'
import { LocalStore } from '../../ops/ipfs/store.js'
import { startGateway } from '../../ops/local/gateway.js'
import { images, publishByHand, range } from '../../ops/testing/art.js'
import { OTHER_CID } from '../../ops/testing/ipfs-services.js'
import { tempFolder } from '../../ops/testing/stoa.js'
import { formatProblem } from '../problems.js'
import { gatewayReader } from './gateway.js'
import { inspectMetadata } from './inspect.js'
import { seasonSettings } from './settings.js'
import { verifyMetadata } from './verify.js'

const store = new LocalStore(tempFolder())
const gateway = await startGateway(store)
after(() => gateway.close())
const reader = gatewayReader({ url: gateway.url })
const unlisting = { read: reader.read, block: async () => undefined }
const art = await publishByHand(store, { ...images([1]), 'empty.png': '', 'page.png': '<!DOCTYPE html><title>Index' })
const image = `ipfs://${art}/1.svg`
const tokens = (ids, folder = '') => Object.fromEntries(ids.map((id) => [`${folder}${id}.json`, { image }]))
const lines = ({ problems }) => problems.map(formatProblem).join('\n')

for (const [kind, through] of Object.entries({ lists: reader, 'cannot list': unlisting })) {
  describe(`through a gateway that ${kind} folders`, () => {
    const inspect = async (files, path = '') => inspectMetadata(through, `${await publishByHand(store, files)}${path}`)

    test('the ids of a hand-made folder are found, from 0 or from 1', async () => {
      for (const [first, last] of [
        [0, 0],
        [1, 1],
        [0, 15],
        [1, 16],
        [1, 37],
      ]) {
        const found = await inspect(tokens(range(first, last), 'json/'), '/json')
        assert.deepEqual([found.firstId, found.tokenCount, found.problems], [first, last - first + 1, []])
      }
    })

    test('a gap does not cut the season short, and is reported', async () => {
      const folder = await inspect(tokens([1, 2, 3, 5, 6]))
      assert.equal(folder.tokenCount, 6)
      assert.match(
        lines(folder) || lines(await verifyMetadata(through, folder)),
        /id 4 is missing|4.json: was not found/,
      )
    })

    test("the images' folder, the folder above, and files that a season would not ask for are refused", async () => {
      assert.match(lines(await inspect(images([1, 2]))), /is the images' folder/)
      assert.match(lines(await inspect(tokens([1], 'metadata/'))), /Add metadata\/ to the location/)
      assert.match(lines(await inspect({ 1: { image } })), /named "1", but a season asks for "1.json"/)
      assert.match(lines(await inspect(tokens(['001']))), /named "001.json", but a season asks for "1.json"/)
      assert.match(lines(await inspectMetadata(through, OTHER_CID)), /was not found/)
    })
  })
}

test("a description gives the season's settings, and a person's choices win", async () => {
  const signer = `0x${'1'.repeat(40)}`
  const sets = [{ name: 'Lotus', from: 1, to: 2 }]
  const season = { version: 1, name: 'Spring', firstId: 0, tokenCount: 3, sets, rule: 'voucher', signer, opens: 2e9 }
  const folder = await inspectMetadata(
    reader,
    await publishByHand(store, { ...tokens([0, 1, 2]), 'season.json': season }),
  )
  assert.deepEqual([folder.sets, folder.problems], [sets, []])
  const { name, rule, opens, ...rest } = seasonSettings(folder)
  assert.deepEqual(
    [name, rule, opens, rest.signer, rest.sets],
    ['Spring', 'voucher', 2e9, signer, [{ from: 1, to: 2 }]],
  )
  const chosen = seasonSettings(folder, { rule: 'open', name: 'Other' })
  assert.deepEqual([chosen.name, chosen.rule, chosen.signer], ['Other', 'open', undefined])
  assert.throws(() => seasonSettings(folder, { rule: 'allowlist' }), /needs a list/)
})

test('a description written by hand may leave out its version and ids', async () => {
  const season = { name: 'Monks', sets: [{ name: 'A', from: 1, to: 2 }] }
  const folder = await inspectMetadata(reader, await publishByHand(store, { ...tokens([1, 2]), 'season.json': season }))
  assert.deepEqual([folder.name, folder.tokenCount, folder.sets, folder.problems], ['Monks', 2, season.sets, []])
})

test('a description that is newer, wrong, or at odds with either end of the folder is a problem', async () => {
  const problemsWith = async (season) => {
    const files = { ...tokens([0, 1, 2]), 'season.json': { version: 1, firstId: 0, tokenCount: 3, ...season } }
    return lines(await inspectMetadata(reader, await publishByHand(store, files)))
  }
  assert.match(await problemsWith({ version: 2 }), /is of version 2, and this release reads version 1/)
  assert.match(await problemsWith({ tokenCount: 70_000 }), /field tokenCount: must be a whole number from 1 to 65,536/)
  assert.match(await problemsWith({ tokenCount: 2 }), /^2.json: is outside the ids/)
  assert.match(await problemsWith({ firstId: 1, tokenCount: 2 }), /^0.json: is outside the ids/)
  assert.match(
    await problemsWith({ sets: [{ name: 'A', from: 1, to: 3 }] }),
    /reaches outside the season's ids, 0 to 2/,
  )
})

test('verifying reports every JSON file and media link that does not resolve, in the order of the ids', async () => {
  const cid = await publishByHand(store, {
    ...tokens([1]),
    '2.json': '{"name": "cut',
    '3.json': { image: `ipfs://${art}/3.svg` },
    '4.json': { image: `https://cloudflare-ipfs.com/ipfs/${art}/1.svg` },
    '5.json': { image, animation_url: `ipfs://${art}/empty.png` },
    '6.json': { image: `ipfs://${art}/page.png` },
    'collection.json': { image: `ipfs://${art}/logo.png` },
  })
  const steps = []
  const folder = { baseUri: `ipfs://${cid}/`, firstId: 1, tokenCount: 7 }
  const { problems } = await verifyMetadata(reader, folder, { onProgress: (done) => steps.push(done) })
  const expected = [
    /^2.json: is not valid JSON/,
    /^3.json, field image: .* was not found/,
    /^4.json, field image: must be an ipfs:/,
    /^5.json, field animation_url: .* is an empty file/,
    /^6.json, field image: .* is a folder or a web page/,
    /^7.json: was not found/,
    /^collection.json, field image: .* was not found/,
  ]
  assert.equal(problems.length, expected.length)
  for (const [index, pattern] of expected.entries()) assert.match(formatProblem(problems[index]), pattern)
  assert.deepEqual(steps, range(1, 7))
  await assert.rejects(verifyMetadata(reader, folder, { signal: AbortSignal.abort() }), { name: 'AbortError' })
})
