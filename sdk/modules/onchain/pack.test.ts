import assert from 'node:assert/strict'
import { test } from 'node:test'
import { square, svgImage } from '../../../ops/testing/onchain.js'
import { isDataImage, parseDataUri } from '../../metadata/data-uri.js'
import { gatewayUrl } from '../../metadata/location.js'
import { readJson } from '../../metadata/reader.js'
import { readTokenMetadata } from '../../metadata/token.js'
import { sizeOf, toContent } from './content-writer.js'
import { encodeEntries } from './format.js'
import { levelUri } from './location.js'
import { packContent } from './pack.js'
import { contentReader, ownChunks } from './reader.js'

const red = svgImage(square('red'))
const pack = (tokens, collection) =>
  packContent({ firstId: 1, tokens, collection: { json: {}, ...collection }, description: {} })
const read = async (content, id, level) =>
  (await readJson(contentReader(ownChunks(content)), levelUri(content.baseUri, id, level))).value
const png = (size, file = 'a.png') => ({ level: 1, file, type: 'image/png', bytes: new Uint8Array(size).fill(size) })

test('any text comes back as that text, with the level for each mark', async () => {
  const pieces = [
    '"',
    '\\',
    '{',
    '}',
    '{{level}}',
    '{{level',
    '\n',
    '\0',
    '</script>',
    '🪷',
    '\ud83e',
    '\u2028',
    '$&',
    '","image":"',
  ]
  let seed = 7
  const draw = () => {
    seed = (seed * 48_271) % (2 ** 31 - 1)
    return pieces[seed % pieces.length]
  }
  for (let round = 0; round < 200; round++) {
    const text = Array.from({ length: 6 }, draw).join('')
    const fields = (value) => ({ name: value, description: value, attributes: [{ trait_type: value, value }] })
    const { image, attributes, ...json } = await read(pack([{ json: fields(text), images: [red] }]), 1, 42)
    assert.deepEqual(attributes.pop(), { trait_type: 'Level', value: 42, display_type: 'number' })
    assert.deepEqual({ ...json, attributes }, fields(text.replaceAll('{{level}}', '42')))
  }
})

test('only an SVG has its marks filled in, and an image that tokens share is stored once', async () => {
  const bytes = new TextEncoder().encode(`{{level}}${'x'.repeat(30_000)}{{{level}}`)
  const tokens = ['image/svg+xml', 'image/gif', 'image/gif'].map((type) => ({
    json: {},
    images: [{ ...red, type, bytes }],
  }))
  const content = pack(tokens)
  const imageOf = async (id) => Buffer.from(parseDataUri((await read(content, id, 12)).image).bytes).toString()
  assert.equal(await imageOf(1), `12${'x'.repeat(30_000)}{12`)
  assert.equal(await imageOf(3), Buffer.from(bytes).toString())
  assert.ok(sizeOf(content.chunks) - sizeOf(pack(tokens.slice(0, 2)).chunks) < 20)
})

test('a trait "Level" that holds the mark is the only one', async () => {
  const traitsOf = async (value) =>
    (await read(pack([{ json: { attributes: [{ trait_type: 'Level', value }] }, images: [red] }]), 1, 3)).attributes
  assert.deepEqual(await traitsOf('{{level}}'), [{ trait_type: 'Level', value: 3, display_type: 'number' }])
  assert.deepEqual(await traitsOf('Stage {{level}}'), [{ trait_type: 'Level', value: 'Stage 3' }])
  await assert.rejects(traitsOf('Beginner'), /Token 1: has a trait "Level"/)
})

test('each limit is refused just past it, by name', () => {
  const token = (images, json = {}) => [{ json, images }]
  const stages = (count) => Array.from({ length: count }, (_, index) => ({ ...red, level: index + 1 }))
  const limits = [
    [(n) => pack(token([png(65_536 + n)])), /a\.png: has 65,537 bytes, over the limit of 65,536/],
    [(n) => pack(token([red], { name: 'x'.repeat(8181 + n) })), /Token 1: has 8,193 bytes of text/],
    [(n) => pack(token([svgImage('{{level}}'.repeat(64 + n))])), /1\.svg: has \{\{level\}\} 65 times/],
    [(n) => pack(token([red], { name: '{{level}}'.repeat(64 + n) })), /Token 1: has \{\{level\}\} 65 times/],
    [(n) => pack(token(stages(100 + n))), /has 101 images/],
    [(n) => pack(token([red, { ...red, level: 2 ** 32 - 1 + n }])), /must rise from 1/],
    [(n) => pack(token([red, { ...red, level: 2 - n }])), /must rise from 1/],
    [
      (n) => pack(token([png(65_000)]), { banner: png(536 + n, 'b.png') }),
      /b\.png: and the logo, a\.png, are together/,
    ],
  ]
  for (const [make, refusal] of limits) {
    make(0)
    assert.throws(() => make(1), refusal)
  }
})

test('a content that is malformed, or that names itself without end, is refused', async () => {
  const entry = (number, offset, length) => ({ number, offset, length })
  const table = [entry(1, 1, 1), entry(0, 0, 0), entry(0, 0, 0), entry(0, 40, 10), entry(1, 50, 10)]
  for (const part of [entry(2, 50, 10), entry(0, 55, 10), entry(0, 30_000, 1), entry(0, 0, 2 ** 24 - 1)]) {
    await assert.rejects(read(toContent(encodeEntries([...table, part])), 1, 1), /is not a season in a format/)
  }
  assert.equal(await read(pack([{ json: {}, images: [red] }]), 2, 1), undefined)
})

test('a data: URI is read with any reader, and only an image of a known type may be shown', async () => {
  const image = 'data:image/png;base64,AAEC'
  const json = JSON.stringify({ name: 'é 100%', image })
  for (const uri of [
    `data:application/json;base64,${Buffer.from(json).toString('base64')}`,
    `data:application/json,${encodeURIComponent(json)}`,
  ]) {
    assert.deepEqual(await readTokenMetadata({}, uri), { name: 'é 100%', image, attributes: [] })
  }
  await assert.rejects(readTokenMetadata({}, 'data:application/json;base64,*'), /The data: URI: is damaged/)
  assert.equal(gatewayUrl('https://gateway.example', image), image)
  for (const other of [
    'data:text/html;base64,AAEC',
    'data:image/png;base64,AA"onerror="',
    'data:image/svg+xml,<svg/>',
  ]) {
    assert.equal(isDataImage(other), false)
  }
})
