import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { crc32 } from 'node:zlib'
import sharp from 'sharp'
import { assertLines, folderOf, problemsOf } from '../../testing/art.js'
import { tempFolder } from '../../testing/stoa.js'
import { generateArt } from './generate.js'
import { readLayers } from './layers.js'
import { planOutput } from './output.js'

const INKS = { r: 'ff0000ff', g: '00ff00ff', b: '0000ffff', k: '000000ff', w: 'ffffffff', '.': '00000000' }

/** An image from rows of letters, parted by spaces. */
function drawing(text) {
  const rows = text.split(' ')
  const bytes = Buffer.from([...rows.join('')].map((letter) => INKS[letter]).join(''), 'hex')
  return sharp(bytes, { raw: { width: rows[0].length, height: rows.length, channels: 4 } })
}

async function layersOf(drawings) {
  const files = {}
  for (const [name, text] of Object.entries(drawings))
    files[name] = typeof text === 'string' ? await drawing(text).png().toBuffer() : text
  return folderOf(files)
}

/** Generates a set. `image` is its first image as letters, with `?` for any other colour. */
async function generated(drawings, options = {}) {
  const out = join(tempFolder(), 'set')
  const result = await generateArt(await layersOf(drawings), out, { seed: '1', ...options })
  const bytes = await sharp(join(out, `images/1.${options.format ?? 'png'}`))
    .ensureAlpha()
    .raw()
    .toBuffer()
  const letters = bytes
    .toString('hex')
    .replace(/.{8}/g, (hex) => Object.keys(INKS).find((ink) => INKS[ink] === hex) ?? '?')
  const image = letters.match(new RegExp(`.{${result.width}}`, 'g')).join(' ')
  return { ...result, image, table: readFileSync(join(out, 'tokens.csv'), 'utf8') }
}

const refused = async (drawings, ...lines) => assertLines(await problemsOf(readLayers(await layersOf(drawings))), lines)
const warned = async (drawings, ...lines) => assertLines((await readLayers(await layersOf(drawings))).warnings, lines)

function chunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), data])
  const whole = Buffer.concat([Buffer.alloc(4), body, Buffer.alloc(4)])
  whole.writeUInt32BE(data.length)
  whole.writeUInt32BE(crc32(body), whole.length - 4)
  return whole
}

const SKY = { '1.Background/Blue.png': 'bb bb' }

test('an upper image with no transparency is named, whether or not it has an alpha channel', async () => {
  const dot = await drawing('rw ww').removeAlpha().png().toBuffer()
  await refused(
    { ...SKY, '2.Shape/Dot.png': dot, '2.Shape/Fine.png': 'r. ..', '3.Hat/Flat.png': 'gg gg' },
    /^2.Shape\/Dot.png: has no transparency, so it hides Background, and tokens with different traits would look/,
    /^3.Hat\/Flat.png: has no transparency, so it hides Background, Shape,/,
  )
  await refused({ ...SKY, '2.Wings/z-1,Bat.png': 'k. ..' }, /^1.Background\/Blue.png: .* hides 2.Wings\/z-1,Bat.png/)
})

test('tokens that come out alike are named with the files that should differ', async () => {
  const { warnings } = await generated({
    ...SKY,
    '2.Eyes/Green.png': 'g. ..',
    '2.Eyes/Red.png': 'r. ..',
    '3.Mask/Full.png': 'kk ..',
  })
  assertLines(warnings, [/^2.Eyes\/\w+.png: is the same as 2.Eyes\/\w+.png, or both are covered: tokens 1 and 2 have/])
})

test('trimmed images are blamed, however many they are', async () => {
  const trimmed =
    /^2.Hat\/(Green|Red).png: is 2 × 1, but the canvas is 4 × 4. Export it at the full size, with trimming/
  const hats = { '2.Hat/Green.png': 'gg', '2.Hat/Red.png': 'rr' }
  await refused({ '1.Background/Blue.png': 'bbbb bbbb bbbb bbbb', ...hats }, trimmed, trimmed)
  await refused({ '1.Body/A.png': 'k', '2.Hat/B.png': 'r. ..', '2.Hat/C.png': 'g. ..' }, /^1.Body\/A.png: is 1 × 1/)
})

test('images in subfolders, or in no folder, are named', async () => {
  await refused(
    { ...SKY, '2.Hat/common/Red.png': 'r. ..', '2.Hat/rare/Green.png': 'g. ..', '3.Hair/Long.psd': Buffer.from('x') },
    /^2.Hat: has its images in subfolders \(common, rare\). Move them up, and give weights in their names, as Red#60.png/,
    /^3.Hair: has no images: none of Long.psd is a PNG/,
  )
  await warned(
    { ...SKY, 'Frame.png': 'k. ..', '2.Hat/Red.png': 'r. ..', '2.Hat/rare/Green.png': 'g. ..' },
    /^Frame.png: is in no layer's folder/,
    /^2.Hat\/rare: is a subfolder, so its images are left out/,
  )
})

test('z10, before the name of a file or a folder moves it in the stack, and is no part of the trait', async () => {
  for (const hat of ['2.Hat/z10,Red#5.png', 'z10,Hat/Red.png']) {
    const { image, table, warnings } = await generated({ ...SKY, [hat]: 'rr ..', '3.Hair/Green.png': 'g. g.' })
    assert.equal(image, 'rr gb')
    assert.match(table, /attributes\[Hat\].*,Red\b/s)
    assert.deepEqual(warnings, [])
  }
  const behind = await generated({ '1.Body/Thin.png': 'k. k.', '2.Wings/z-1,Red.png': 'rr ..' })
  assert.equal(behind.image, 'kr k.')
})

test('names that cannot be a trait are refused', () =>
  refused(
    { ...SKY, '2.Hat#50/z35$Red.png': 'r. ..', '3.background/A\x1b[1m.png': 'g. ..' },
    /^2.Hat#50: has a weight, which only images take/,
    /z35\$Red.png: must give its place in the stack/,
    /^3.background: is a second layer/,
    /has a control character in its name/,
  ))

test('what an export or another generator left in a name is pointed out', async () => {
  const names = ['hats_0001s_0002_Red', 'Untitled_Artwork-10', 'Tall 30%', 'Grey#808080', 'Old#0', 'Wide.png']
  const files = {
    ...SKY,
    ...Object.fromEntries(names.map((name) => [`1.Hat/${name}.png`, 'r. ..'])),
    '1.Hat/Cap.png': '.. ..',
  }
  const { layers, warnings } = await readLayers(await layersOf({ ...files, '1.Hat/None.png': '.. ..' }))
  assert.equal(layers[1].traits.at(-1).value, 'Wide')
  assertLines(warnings, [
    /has folders with the same number/,
    /Grey#808080.png: has the weight 808080. If that is a colour/,
    /value "hats_0001s_0002_Red". Rename it/,
    /value "Tall 30%". If that ends in a rarity/,
    /value "Untitled_Artwork-10"/,
    /Old#0.png: has the weight 0/,
    /Cap.png: is wholly transparent/,
  ])
})

test('an animated image is refused, not cut to its first frame', async () => {
  const frames = await Promise.all(['r. ..', '.r ..'].map((text) => drawing(text).png().toBuffer()))
  const gif = await sharp(frames, { join: { animated: true } })
    .gif()
    .toBuffer()
  const [still] = frames
  const apng = Buffer.concat([
    still.subarray(0, 33),
    chunk('acTL', Buffer.from('0000000200000000', 'hex')),
    still.subarray(33),
  ])
  await refused({ ...SKY, '2.Eyes/A.gif': gif, '2.Eyes/B.png': apng }, /A.gif: is animated/, /B.png: is animated/)
})

test('an image of 20,000 px is called too large', async () => {
  const small = await drawing('r').png().toBuffer()
  const header = Buffer.from(small.subarray(16, 29))
  for (const at of [0, 4]) header.writeUInt32BE(20_000, at)
  const huge = Buffer.concat([small.subarray(0, 8), chunk('IHDR', header), small.subarray(33)])
  await refused({ '1.Sky/Huge.png': huge }, /Huge.png: is too large: 20000 × 20000, past the limit of 8192 a side/)
})

test('pixel art is enlarged with hard edges, as WebP too, unless --resample says otherwise', async () => {
  const board = { '1.Board/Check.png': 'kw wk' }
  const squares = `${'kkkkwwww '.repeat(4)}${'wwwwkkkk '.repeat(4)}`.trim()
  assert.equal((await generated(board, { size: 8 })).image, squares)
  assert.equal((await generated(board, { size: 8, format: 'webp' })).image, squares)
  assert.match((await generated(board, { size: 8, resample: 'smooth' })).image, /\?/)
})

test('pixel art that was exported enlarged is reduced with hard edges, as far as it has pixels', async () => {
  const board = { '1.Board/Check.png': `${'kkkwww '.repeat(3)}${'wwwkkk '.repeat(3)}`.trim() }
  assert.equal((await generated(board, { size: 4 })).image, 'kkww kkww wwkk wwkk')
  assert.equal(planOutput(await readLayers(await layersOf(board)), { size: 1 }).output.resample, 'smooth')
})

test('art with smoothed edges is not taken for pixel art', async () => {
  const disc = '<svg xmlns="http://www.w3.org/2000/svg" width="32" height="32"><circle cx="16" cy="16" r="11"/></svg>'
  const sky = Array(32).fill('b'.repeat(32)).join(' ')
  const files = { '1.Sky/Blue.png': sky, '2.Sun/Disc.png': await sharp(Buffer.from(disc)).png().toBuffer() }
  assert.equal(planOutput(await readLayers(await layersOf(files)), { size: 64 }).output.resample, 'smooth')
})

test('flags that would spoil the art, or do nothing, are pointed out', () => {
  const canvas = { width: 24, height: 24, isPixelArt: true, cell: 1, isOpaque: false }
  assertLines(planOutput(canvas, { size: 500, format: 'jpg' }).doubts, [/At 480 or 504/, /JPEG smears/, /white/])
  assertLines(planOutput(canvas, { resample: 'nearest' }).doubts, [/no --size/])
})

test('a name with a control character is refused before anything is painted', () =>
  assert.rejects(generated(SKY, { name: 'A\nB' }), /--name has a control character/))
