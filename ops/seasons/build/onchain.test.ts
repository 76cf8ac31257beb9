import assert from 'node:assert/strict'
import { appendFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import sharp from 'sharp'
import { outsideLoads } from '../../input/svg-loads.js'
import { packageRoot } from '../../package-root.js'
import { assertLines, built, contentsOf, images, problemsOf, svg } from '../../testing/art.js'
import { square } from '../../testing/onchain.js'
import { prepareSeason } from '../prepare/prepare.js'
import { buildSeason } from './build.js'

const onchain = (files, settings) => ({ 'season.json': { name: 'Pond', storage: 'onchain', ...settings }, ...files })
const previews = ({ out }) => Object.keys(contentsOf(join(out, 'images'))).sort()

test('the example builds the same each time, with a preview of every level', async () => {
  const folder = join(packageRoot, 'examples/seasons/lotus')
  const build = await built(folder)
  assert.deepEqual(build.warnings, [])
  assert.deepEqual(
    previews(build),
    ['1@1', '1@14', '1@3', '1@30', '1@7', '2@1', '2@14', '2@7'].map((name) => `${name}.svg`).sort(),
  )
  const source = readFileSync(join(folder, 'images/1@7.svg'), 'utf8')
  assert.equal(readFileSync(join(build.out, 'images/1@7.svg'), 'utf8'), source.replaceAll('{{level}}', '7'))
  assert.match(
    readFileSync(join(build.out, 'contact-sheet.html'), 'utf8'),
    /Lotus, day 7<\/b><br>\s<small>id 1 · levels 7 to 13/,
  )

  const first = contentsOf(build.out)
  await buildSeason(folder, build.out)
  assert.deepEqual(contentsOf(build.out), first)
  const { warnings } = await prepareSeason(build.out, { localChain: true })
  assertLines(warnings, [/under the open rule no signer can ever raise one/])
  appendFileSync(join(build.out, 'content.bin'), ' ')
  await assert.rejects(prepareSeason(build.out, { localChain: true }), /content\.bin was changed after the build/)
})

test('a later image follows a first of any name, in any spelling, and only on chain', async () => {
  const files = { 'Bud.svg': svg(1), 'bud @ 02.SVG': svg(2), 'lily.svg': svg(3), 'lily＠５.svg': svg(4) }
  assert.deepEqual(previews(await built(onchain(files, { storage: 'On-Chain' }))), [
    '1@1.svg',
    '1@2.svg',
    '2@1.svg',
    '2@5.svg',
  ])
  const onIpfs = await built(files)
  assert.equal(onIpfs.tokens, 4)
  assertLines(onIpfs.warnings, [/is named as for a level, which counts only with "storage": "onchain"/])
  await assert.rejects(built(images([1, 2, '2@3'])), { hint: /2@3\.svg: is named as for a level/ })
  assertLines((await built({ ...images([1]), 'tokens.csv': 'id,name\n1,Day {{level}}' })).warnings, [
    /row 2: has \{\{level/,
  ])
  const logo = await built(onchain({ ...images([1]), 'logo@2.svg': svg(2) }, { image: 'logo@2.svg' }))
  assert.deepEqual(previews(logo), ['1@1.svg'])
})

test('a later image that has no place is refused', async () => {
  const files = images([1, '1@1', '1@3', '1@03', '1@4294967296', '9@2', 'logo', 'logo@2'])
  assertLines(await problemsOf(built(onchain(files, { image: 'logo.svg' }))), [
    /^1@1\.svg: is named for level 1\./,
    /^1@0?3\.svg: and 1@0?3\.svg are both for level 3/,
    /^1@4294967296\.svg: is named for a level above the highest/,
    /^9@2\.svg: is for level 2 of "9", and no image/,
    /^logo@2\.svg: follows logo\.svg, which is no token's image/,
  ])
})

test('what cannot go on chain is refused, with its file', async () => {
  const create = { width: 9, height: 9, channels: 3, background: 'red' }
  const files = {
    '1.svg': svg('x'.repeat(70_000)),
    '2.jpg': await sharp({ create }).jpeg().toBuffer(),
    '3.svg': Buffer.from(`\ufeff${svg('{{level}}')}`, 'utf16le'),
    '4.svg': svg(4),
    '4.mp3': 'ID3 and sound',
  }
  assertLines(await problemsOf(built(onchain(files))), [
    /^1\.svg: has 70,0\d\d bytes, over the limit of 65,536/,
    /^2\.jpg: is image\/jpeg/,
    /^3\.svg: has \{\{level\}\}, which is filled in only in UTF-8/,
    /^4\.mp3: is an animation/,
  ])
})

test('a misspelt {{level}} is warned of, in an SVG and in a name', async () => {
  const files = { '1.svg': square('red', '{{ level }} {{level}}'), 'tokens.csv': 'id,name\n1,Day {{Level}}' }
  const { warnings } = await built(onchain(files))
  assertLines(warnings, [/^1\.svg: has "\{\{ level \}\}", which stays/, /^tokens\.csv.*has "\{\{Level\}\}"/])
})

test('an SVG that loads anything from outside is warned of, and markup in a name stays text', async () => {
  const loads = [
    '<image href="x.png"/>',
    "<use x='1' xlink:href = 'x.png'/>",
    '<script href="x.png"/>',
    '<foreignObject><img src="x.png"/></foreignObject>',
    '<style>@import "x.png";</style>',
    "<style>@font-face { src: URL( 'x.png' ) }</style>",
    '<rect style="fill:url(x.png)"/>',
    '<?xml-stylesheet href="x.png"?>',
    '<!ENTITY e SYSTEM "x.png">',
    '<rect aria-label="a > b" data-src="#a"/><image aria-label="a > b" href="x.png"/>',
  ]
  for (const markup of loads) assert.deepEqual(outsideLoads(markup), ['x.png'], markup)
  const own =
    '<a href="https://a.example"/><use href="#a"/><image href="data:,"/><g fill="url(&quot;#a&quot;)"/><!-- url(x) -->'
  assert.deepEqual(outsideLoads(square('red', own)), [])

  const build = await built(onchain({ '1.svg': square('red', loads[0]), 'tokens.csv': 'id,name\n1,<script>' }))
  assertLines(build.warnings, [/^1\.svg: loads "x\.png" from outside/])
  assert.doesNotMatch(readFileSync(join(build.out, 'contact-sheet.html'), 'utf8'), /<script>/)
})
