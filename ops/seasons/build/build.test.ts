import assert from 'node:assert/strict'
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { StandardMerkleTree } from '@openzeppelin/merkle-tree'
import { packageRoot } from '../../package-root.js'
import { built, contentsOf, folderOf, images, range, svg } from '../../testing/art.js'
import { stoa, stoaJson, tempFolder } from '../../testing/stoa.js'
import { buildSeason } from './build.js'

const A = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8'

/** The bytes that a token's `image` leads to. */
function artOf({ out, json }, id) {
  return readFileSync(join(out, 'images', json(id).image.split('/').at(-1)), 'utf8')
}

test('art is joined to its row by id, not by position or by the order 1, 10, 2', async () => {
  const rows = range(1, 12)
    .reverse()
    .map((id) => `${id},Day ${id}\n`)
  const build = await built({ ...images(range(1, 12)), 'tokens.csv': `id,name\n${rows.join('')}` })
  for (const id of range(1, 12)) assert.deepEqual([build.json(id).name, artOf(build, id)], [`Day ${id}`, svg(id)])
})

test('ids can start at 0 and have leading zeros, and the files get the names that a season asks for', async () => {
  const build = await built({ '000.svg': svg(0), '001.svg': svg(1), 'season.json': { name: 'Spring' } })
  assert.deepEqual([build.firstId, build.tokens, build.baseUri], [0, 2, `ipfs://${build.metadataCid}/`])
  assert.deepEqual(readdirSync(join(build.out, 'metadata')), ['0.json', '1.json', 'collection.json', 'season.json'])
  assert.deepEqual([build.json(0).name, build.json('season').firstId], ['Spring #0', 0])
})

test('images that are not named by number get ids in natural order, and the mapping is shown', async () => {
  const folder = folderOf({ ...images(['day 10', 'Day 2', 'day 1', 'étoile', 'zen']), 'readme.md': 'x' })
  const { stdout, stderr } = await stoa(['season', 'build', folder, '--out', 'out'])
  assert.match(stdout, /1 +day 1.svg\n +2 +Day 2.svg\n +3 +day 10.svg\n +4 +étoile.svg\n +5 +zen.svg\n/)
  assert.match(stderr, /left out, as not art: readme.md/)
})

test('real art builds: 3,720 emoji, some of whose names look like ids', async () => {
  const folder = join(packageRoot, 'node_modules/@twemoji/svg')
  const { tokens, firstId, mapping, out } = await stoaJson([
    'season',
    'build',
    folder,
    '--out',
    join(tempFolder(), 'out'),
  ])
  assert.deepEqual([tokens, firstId], [3720, 1])
  const { id } = mapping.find(({ file }) => file === '2600.svg')
  assert.deepEqual(readFileSync(join(out, `images/${id}.svg`)), readFileSync(join(folder, '2600.svg')))
})

test("HashLips' output is taken with its placeholder links rewritten, from single files or from the list", async () => {
  const entries = range(1, 11).map((edition) => ({
    name: `Monk #${edition}`,
    image: `ipfs://NewUriToReplace/${edition}.png`,
    edition,
    attributes: [{ trait_type: 'Robe', value: '007' }],
    properties: { files: [{ uri: `${edition}.png` }] },
  }))
  const list = { ...images(range(1, 11), 'images/'), 'json/_metadata.json': entries.toReversed() }
  const build = await built({
    ...list,
    ...Object.fromEntries(entries.map((entry) => [`json/${entry.edition}.json`, entry])),
  })
  const { properties: _, ...kept } = entries[9]
  assert.deepEqual(build.json(10), { ...kept, image: `ipfs://${build.imagesCid}/10.svg` })
  assert.equal(artOf(build, 10), svg(10))
  assert.deepEqual(
    build.warnings.map(({ column }) => column),
    ['properties'],
  )
  assert.equal((await built(list)).metadataCid, build.metadataCid)
})

test('video and audio become animation_url, by a column or by sharing a name', async () => {
  const table = 'id,animation_url\n1,\n2,bell.mp3\n3,'
  const { json, imagesCid } = await built({
    ...images([1, 2, 3]),
    '1.ogg': 'OggS…',
    'audio/bell.mp3': 'ID3…',
    'tokens.csv': table,
  })
  assert.deepEqual(
    [1, 2, 3].map((id) => json(id).animation_url),
    [`ipfs://${imagesCid}/1.ogg`, `ipfs://${imagesCid}/2.mp3`, undefined],
  )
})

test("season.json's logo is no token, and its allowlist gives a root and the proofs", async () => {
  const season = { name: 'Spring', symbol: 'SPR', image: 'logo.svg', rule: 'allowlist', allowlist: 'list.txt' }
  const { json, tokens, imagesCid, out } = await built({
    ...images([1, 2, 'logo']),
    'season.json': season,
    'list.txt': A,
  })
  assert.equal(tokens, 2)
  assert.deepEqual(json('collection'), { name: 'Spring', symbol: 'SPR', image: `ipfs://${imagesCid}/logo.svg` })
  const { root } = StandardMerkleTree.of([[A, [1, 2]]], ['address', 'uint256[]'])
  assert.equal(json('season').allowlistRoot, root)
  assert.equal(StandardMerkleTree.load(JSON.parse(readFileSync(join(out, 'allowlist.json')))).root, root)
})

test('the contact sheet shows names, traits and sets, and markup in them stays text', async () => {
  const season = { sets: [{ name: '<b>Lotus', from: 2, to: 2 }] }
  const { out } = await built({
    ...images([1, 2]),
    'season.json': season,
    'tokens.csv': 'id,name,<i>\n1,<script>,<u>\n2,Pond,',
  })
  const page = readFileSync(join(out, 'contact-sheet.html'), 'utf8')
  assert.match(page, /images\/1.svg.*&#60;script.*&#60;i&#62;.*&#60;u.*Set: &#60;b&#62;Lotus.*images\/2.svg.*Pond/s)
  assert.doesNotMatch(page, /<script|<u>|<i>/)
})

test('a build is the same every time, leaves its input alone, and replaces an earlier one whole', async () => {
  const folder = folderOf({ ...images([1, 2]), 'tokens.csv': 'id,name\n1,A\n2,B' })
  const before = contentsOf(folder)
  const [first, earlier] = [await built(folder), await built(images([1, 2, 3]))]
  await buildSeason(folder, earlier.out)
  assert.deepEqual(contentsOf(earlier.out), contentsOf(first.out))
  assert.deepEqual(contentsOf(folder), before)
})

test("a build that fails leaves the earlier one, and none overwrites a person's files", async () => {
  const { out } = await built(images([1]))
  const before = contentsOf(join(out, '..'))
  await assert.rejects(
    buildSeason(folderOf({ ...images([1]), 'tokens.csv': `id,name\n1,${'x'.repeat(1e6)}` }), out),
    /1.json: would be over 1 MB/,
  )
  assert.deepEqual(contentsOf(join(out, '..')), before)

  const folder = folderOf(images([1], 'images/'))
  writeFileSync(join(out, 'notes.txt'), 'mine')
  await assert.rejects(buildSeason(folder, out), /holds notes.txt, which no build wrote/)
  await assert.rejects(buildSeason(folder, folderOf(images([1], 'images/'))), /holds images, which no build wrote/)
  for (const inside of [folder, join(folder, 'out')])
    await assert.rejects(buildSeason(folder, inside), /lie in one another/)
})

test('the working folder can be the output, and stays the same folder', async () => {
  const cwd = tempFolder()
  const { ino } = statSync(cwd)
  await stoaJson(['season', 'build', folderOf(images([1])), '--out', '.'], { cwd })
  assert.equal(statSync(cwd).ino, ino)
  assert.deepEqual(readdirSync(cwd), [
    'build.json',
    'contact-sheet.html',
    'images',
    'images.car',
    'metadata',
    'metadata.car',
  ])
  await assert.rejects(built(cwd), /is a build already/)
})

test('a logo among images with no ids is said not to be a token', async () => {
  const { tokens, warnings } = await built({ ...images(['heron', 'lotus']), 'season.json': { image: 'lotus.svg' } })
  assert.deepEqual([tokens, warnings.map(({ file }) => file)], [1, ['lotus.svg']])
})
