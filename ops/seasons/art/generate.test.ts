import assert from 'node:assert/strict'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { setTimeout } from 'node:timers/promises'
import sharp from 'sharp'
import { built, contentsOf, folderOf, problemsOf, range } from '../../testing/art.js'
import { startStoa, stoaFails, stoaJson, tempFolder } from '../../testing/stoa.js'
import { generateArt } from './generate.js'
import { readLayers } from './layers.js'

function png(shape, size = 32) {
  return sharp(Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}">${shape}</svg>`))
    .png()
    .toBuffer()
}
const fill = (colour, opacity = 1) => png(`<rect width="32" height="32" fill="${colour}" opacity="${opacity}"/>`)
const disc = (x, opacity) => png(`<circle cx="${x}" cy="16" r="9" fill="gold" opacity="${opacity}"/>`)

const FILES = {
  '1.Sky/Blue__60%.png': await fill('blue'),
  '1.Sky/Mist.png': await fill('teal', 0.5),
  '2.Sun/=Low, "dim"#3.png': await disc(8, 0.6),
  '2.Sun/High.PNG': await disc(20, 1),
  '10.Mark/007.png': await disc(14, 0.3),
  '10.Mark/Été.png': await disc(28, 1),
  '10.Mark/None.png': await png(''),
}
const layers = folderOf({ ...FILES, '1.Sky/Thumbs.db': 'x', '2.Sun/Never#0.png': await fill('red') })
const fresh = () => join(tempFolder(), 'set')

test('a generated set builds as it is, and each image is what sharp composes from its traits', async () => {
  const out = fresh()
  const { rarity } = await stoaJson(['art', 'generate', layers, '--out', out, '--seed', 's', '--name', 'Dawn'])
  const asked = rarity.map(({ layer, value, count, asked }) => `${layer} ${value} ${count} ${asked.toFixed(2)}`)
  assert.deepEqual(asked.slice(0, 5), [
    'Sky Blue 6 0.60',
    'Sky Mist 6 0.40',
    'Sun =Low, "dim" 6 0.75',
    'Sun High 6 0.25',
    'Mark 007 4 0.33',
  ])

  const { json } = await built(out)
  assert.deepEqual(json('season').sets, [{ name: 'Dawn', from: 1, to: 12 }])
  assert.equal(new Set(range(1, 12).map((id) => JSON.stringify(json(id).attributes))).size, 12)
  for (const id of range(1, 12)) {
    const [bottom, ...above] = json(id).attributes.map(
      ({ trait_type, value }) => Object.entries(FILES).find(([name]) => name.includes(`${trait_type}/${value}`))[1],
    )
    const expected = await sharp(bottom)
      .composite(above.map((input) => ({ input })))
      .raw()
      .toBuffer()
    const actual = await sharp(join(out, `images/${id}.png`))
      .ensureAlpha()
      .raw()
      .toBuffer()
    assert.ok(
      expected.every((value, at) => Math.abs(value - actual[at]) <= 2),
      `image ${id}`,
    )
  }
})

test('the same seed gives the same files, resized and compressed as asked', async () => {
  const outs = [fresh(), fresh()]
  await Promise.all(
    outs.map((out) => generateArt(layers, out, { seed: 's', count: 3, size: 16, format: 'webp', quality: 50 })),
  )
  assert.deepEqual(contentsOf(outs[0]), contentsOf(outs[1]))
  const { format, width } = await sharp(join(outs[0], 'images/3.webp')).metadata()
  assert.deepEqual([format, width], ['webp', 16])
})

test('grey, 16-bit and palette layers are composed in colour', async () => {
  const files = {
    '1.Sky/Grey.png': await sharp(await fill('white'))
      .removeAlpha()
      .toColourspace('b-w')
      .png()
      .toBuffer(),
    '2.Sun/Deep.png': await sharp(await disc(8, 1))
      .toColourspace('rgb16')
      .png()
      .toBuffer(),
    '3.Mark/Few.png': await sharp(await disc(28, 1))
      .png({ palette: true })
      .toBuffer(),
  }
  const out = fresh()
  await generateArt(folderOf(files), out)
  const pixels = await sharp(join(out, 'images/1.png')).raw().toBuffer()
  const colourAt = (x, y) => pixels.toString('hex', (y * 32 + x) * 3, (y * 32 + x + 1) * 3)
  assert.deepEqual([colourAt(0, 0), colourAt(8, 16), colourAt(28, 16)], ['ffffff', 'ffd700', 'ffd700'])
})

test('too few combinations, a bad count and an output that exists are refused before anything is written', async () => {
  const cwd = tempFolder()
  const fails = (...args) => stoaFails(['art', 'generate', layers, ...args], { cwd })
  assert.match(await fails('--out', 'x', '--count', 13), /only 12 combinations \(2 Sky × 2 Sun × 3 Mark\)/)
  assert.match(await fails('--out', 'x', '--count', 0), /from 1 to 65536/)
  assert.match(await fails('--out', folderOf({ 'tokens.csv': 'mine' })), /exists already/)
  assert.deepEqual(readdirSync(cwd), [])
})

test('folders with no numbers are stacked as --order says, or else with a warning', async () => {
  const folder = folderOf(
    Object.fromEntries(['Aura', 'Background', 'Face'].map((name) => [`${name}/A.png`, FILES['2.Sun/High.PNG']])),
  )
  const stacked = async (order) => {
    const read = await readLayers(folder, order)
    return [read.layers.map(({ name }) => name).join(), read.warnings.length]
  }
  assert.deepEqual(await stacked(), ['Background,Aura,Face', 1])
  assert.deepEqual(await stacked(['background', ' Face', 'Aura']), ['Background,Face,Aura', 0])
  await assert.rejects(stacked(['Hat']), /has no layer "Hat"/)
})

test('all problems of the layers come together', async () => {
  const blue = FILES['1.Sky/Mist.png']
  const files = {
    ...FILES,
    '2.Sun/High#2.png': blue,
    '2.Sun/Odd#x.png': blue,
    '2.Sun/Big.png': await png('', 64),
    '2.Sun/Cut.png': blue.subarray(0, 60),
    '3.Empty/notes.txt': '',
  }
  const problems = (await problemsOf(readLayers(folderOf(files)))).join('\n')
  assert.match(
    problems,
    /Odd#x.png: must be named.*names the same trait.*3.Empty: has no images.*Cut.png: is cut short.*Big.png: is 64 × 64, but the canvas is 32 × 32/s,
  )
})

test('a layer that fails to decode, or Ctrl-C, leaves no half-written set', async () => {
  const cwd = tempFolder()
  const damaged = Buffer.from(FILES['2.Sun/High.PNG']).fill(7, 80, 120)
  await assert.rejects(
    generateArt(folderOf({ ...FILES, '2.Sun/High.PNG': damaged }), join(cwd, 'set')),
    /High.PNG.* is damaged/,
  )

  const { child, done } = startStoa(['art', 'generate', layers, '--out', 'set', '--size', 2500], { cwd })
  while (child.exitCode === null && !readdirSync(cwd, { recursive: true }).some((name) => name.endsWith('.png')))
    await setTimeout(20)
  child.kill('SIGINT')
  assert.equal((await done).code, 130)
  assert.deepEqual(readdirSync(cwd), [])
})
