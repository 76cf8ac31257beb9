import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { assertLines, built, folderOf, images, problemsOf, svg } from '../../testing/art.js'
import { readSeasonFolder } from './read.js'

const TRAITS = [
  { trait_type: 'Mood', value: 'Calm' },
  { trait_type: 'Background Color', value: 'Red' },
]
const EMBER = { name: 'Ember', image: '1.svg', attributes: TRAITS }
const TIDE = { name: 'Tide', image: '2.svg' }

const one = (json, more) => built({ ...images([1]), '1.json': json, ...more })
const refused = async (files, ...lines) => assertLines(await problemsOf(readSeasonFolder(folderOf(files))), lines)

test('one file of all tokens gives the CIDs of a file a token, as a list, a map or under a key', async () => {
  const art = images([1, 2], 'images/')
  const { metadataCid } = await built({ ...art, 'json/1.json': EMBER, 'json/2.json': TIDE })
  const shapes = [
    [TIDE, EMBER],
    { 2: TIDE, 1: EMBER },
    { '2.svg': { name: 'Tide' }, '1.svg': { name: 'Ember', attributes: TRAITS } },
    { nft: [EMBER, { name: 'Tide', file_path: 'C:\\art\\2.svg' }] },
  ]
  for (const shape of shapes) {
    const build = await built({ ...art, 'metadata.json': shape })
    assert.deepEqual([build.metadataCid, build.warnings], [metadataCid, []])
  }
  const { warnings } = await built({ ...art, 'tokens.json': { name: 'Set', editions: [EMBER, TIDE] } })
  assertLines(warnings, [/^tokens.json: is read for its tokens alone, without name/])
  await refused({ ...art, 'metadata.json': { count: 2 } }, /^metadata.json: must hold a list of tokens/)
})

test("a list that differs from the tokens' own files is named", async () => {
  const { warnings } = await one(EMBER, { '_metadata.json': [{ ...EMBER, name: 'Edited' }] })
  assertLines(warnings, [/^_metadata.json: is not read, and differs from 1.json/])
})

test("traits in other tools' shapes come out as the standard's", async () => {
  const shapes = [
    { Mood: 'Calm', 'Background Color': 'Red' },
    [TRAITS],
    TRAITS.map(({ trait_type, value }) => [trait_type, value]),
    TRAITS.map(({ trait_type, value }) => ({ [trait_type]: value })),
    ...['name', 'key', 'traitType'].map((key) => TRAITS.map(({ trait_type, value }) => ({ [key]: trait_type, value }))),
    TRAITS.map((trait) => ({ ...trait, display_type: 'string', max_value: null })),
  ]
  for (const attributes of shapes) {
    const { json, warnings } = await one({ attributes })
    assert.deepEqual([json(1).attributes, warnings], [TRAITS, []])
  }
  const level = { trait_type: 'Level', value: '5', display_type: 'Number', rarity: 0.2 }
  const { json, warnings } = await one({ name: 7, attributes: [level, { trait_type: 'Hat', value: null }] })
  assert.deepEqual(
    [json(1).name, json(1).attributes],
    ['7', [{ trait_type: 'Level', value: 5, display_type: 'number' }]],
  )
  assertLines(warnings, [/has "rarity" in a trait/, /whose value is null/])
})

test('a relative link to any file is left out with a warning, and other fields are passed on', async () => {
  for (const uri of ['1.glb', './model', 'assets/my scene.blend', '1.png?ext=png']) {
    const { json, warnings } = await one({ properties: { files: [{ uri, type: 'model/gltf-binary' }] } })
    assert.equal(json(1).properties, undefined)
    assertLines(warnings, [/field properties: is outside the standard and has links that would lead nowhere/])
  }
  const kept = {
    model: 'https://stoa.example/1.glb',
    artist_url: 'ann.art',
    compiler: 'Engine v1.2',
    mime: 'text/html',
  }
  const { json, warnings } = await one(kept)
  assert.deepEqual([json(1), warnings], [{ ...json(1), ...kept }, []])
})

test('fields that will not do what they did elsewhere are pointed out, once', async () => {
  const token = { title: 'A', properties: { 'Background Color': 'Red' }, seller_fee_basis_points: 500, dna: 1e30 }
  const { json, warnings } = await built({ ...images([1, 2]), '1.json': token, '2.json': token })
  assert.deepEqual(json(2).properties, token.properties)
  assertLines(warnings, [
    /field dna: .* last digits/,
    /Did you mean attributes/,
    /sets no royalty/,
    /Did you mean name/,
  ])
})

test("a token's own id is used where its file has none, and pointed out where they differ", async () => {
  const { json } = await built({ ...images(['a', 'b']), 'a.json': { tokenId: 2 }, 'b.json': { token_id: '1' } })
  assert.deepEqual([json(1).name, json(2).name], ['b', 'a'])
  assertLines((await one({ tokenId: 5, image: 'ipfs://x/5.png' })).warnings, [/its id is 5/, /so it gets 1.svg/])
  assert.deepEqual((await one({ image: 'image.png', edition: 2 })).warnings, [])
})

test('an animation is never swapped for the image of the same name, and a model is refused as that', async () => {
  const link = `${(await one({})).baseUri}1`
  assert.equal((await one({ animation_url: link })).json(1).animation_url, link)
  await refused({ ...images([1]), '1.glb': 'glTF', '1.json': { animation_url: '1.glb' } }, /Pin it yourself/)
})

test('what cannot be published as it was meant is refused', () =>
  refused(
    {
      ...images([1, 2, 3]),
      '1.json': { name: 'A', Name: 'B', image: { uri: '1.svg' } },
      '2.json': { name: '\x1b[1mB' },
      '3.json': '{"attributes": [{"value": 12345678901234567891}]}',
    },
    /field Name: is given twice/,
    /field image: must be a link/,
    /field name: has a control character/,
    /field attributes: has a number too long to keep/,
  ))

const COLLECTION = {
  name: 'Elements',
  symbol: 'ELM',
  description: 'Two squares.',
  image: 'collection.svg',
  attributes: [],
}

test("Sugar's collection.json and its image describe the collection, and are no token", async () => {
  const files = { ...images([0, 1, 'collection']), '0.json': {}, '1.json': {}, 'collection.json': COLLECTION }
  const { json, tokens, imagesCid, out, warnings } = await built(files)
  const { attributes: _, ...described } = COLLECTION
  assert.deepEqual(
    [tokens, json('collection'), warnings],
    [2, { ...described, image: `ipfs://${imagesCid}/logo.svg` }, []],
  )
  assert.equal(readFileSync(join(out, 'images/logo.svg'), 'utf8'), svg('collection'))

  const both = await built({
    ...files,
    'collection.json': { ...COLLECTION, fee_recipient: 'x' },
    'season.json': { name: 'Own' },
  })
  assert.deepEqual([both.json('season').name, both.json('season').symbol], ['Own', 'ELM'])
  assertLines(both.warnings, [/^collection.json: is read without name, fee_recipient/])
})

test('a leftover collection.json changes no CID of a season that season.json names', async () => {
  const season = { 'season.json': { name: 'Own' } }
  const { metadataCid, warnings } = await one(EMBER, { ...season, 'collection.json': COLLECTION })
  assert.equal(metadataCid, (await one(EMBER, season)).metadataCid)
  assertLines(warnings, [/left out, as not art: collection.json/])
})
