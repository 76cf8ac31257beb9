import assert from 'node:assert/strict'
import { readFileSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import sharp from 'sharp'
import { toJSONSchema } from 'zod/mini'
import { packageRoot } from '../../package-root.js'
import { assertLines, built, folderOf, images, problemsOf, range, svg, xlsx } from '../../testing/art.js'
import { readSeasonFolder } from './read.js'
import { seasonFileSchema } from './season-file.js'

async function assertProblems(files, expected) {
  const problems = await problemsOf(readSeasonFolder(typeof files === 'string' ? files : folderOf(files)))
  assertLines(problems, expected)
}

function picture(format) {
  const noise = { type: 'gaussian', mean: 128, sigma: 30 }
  return sharp({ create: { width: 32, height: 32, channels: 3, noise } })
    .toFormat(format)
    .toBuffer()
}

test('all problems come together, each with its file, row and column', () => {
  const table = `tokenID,file_name,external_url
1,a.svg,stoa.example
2,gone.svg,
2,b.svg,
x,c.svg,
5,../outside.svg,
6,empty.svg,,stray
`
  const season = {
    nmae: 'x',
    opens: '03/04/2027',
    sets: [
      { name: 'A', from: 1, to: 2 },
      { name: 'B', from: 2, to: 9 },
    ],
  }
  return assertProblems(
    { ...images(['a', 'b', 'c', 'extra']), 'empty.svg': '', 'tokens.csv': table, 'season.json': season },
    [
      /^season.json, row 2, field nmae: is not a known field/,
      /^season.json, row 3, field opens: "03\/04\/2027" is ambiguous/,
      /^empty.svg: is empty/,
      /^tokens.csv, row 2, column external_url: must be an http/,
      /^tokens.csv, row 5, column tokenID: "x" is not a whole number/,
      /^tokens.csv, row 7, column D: "stray" has no header/,
      /^tokens.csv, row 3, column file_name: "gone.svg" is not in the folder/,
      /^tokens.csv, row 6, column file_name: "..\/outside.svg" is a link out of the folder/,
      /^tokens.csv, row 4, column tokenID: id 2 is a duplicate: row 3 has it too/,
      /^extra.svg: has no row in tokens.csv/,
      /^tokens.csv: ids 3 to 4 are missing/,
      /^season.json, row 10, field sets\[1\]: set "B" \(2 to 9\) overlaps set "A"/,
      /^season.json, row 10, field sets\[1\]: .* reaches outside the season's ids, 1 to 6/,
    ],
  )
})

test('numbered images must start at 0 or 1, with no gap, no duplicate and no stray', async () => {
  await assertProblems(images([2, 3]), [/id 1 is missing: ids must run from 0 or 1/])
  await assertProblems(images([1, '01', 2, 4, '4 copy']), [
    /^4 copy.svg: is not named by an id/,
    /id 1 is a duplicate/,
    /id 3 is missing/,
  ])
})

test('every image format is taken whole, and refused when cut short', async () => {
  const formats = ['png', 'jpeg', 'gif', 'webp']
  const whole = [...(await Promise.all(formats.map(picture))), Buffer.from(svg(1))]
  const filesOf = (change) =>
    Object.fromEntries([...formats, 'svg'].map((format, id) => [`${id}.${format}`, change(whole[id])]))
  const { json } = await built(filesOf((bytes) => Buffer.concat([bytes, Buffer.from('\n')])))
  assert.deepEqual(
    range(0, 4).map((id) => json(id).image.split('/').at(-1)),
    ['0.png', '1.jpg', '2.gif', '3.webp', '4.svg'],
  )
  await assertProblems(
    filesOf((bytes) => bytes.subarray(0, bytes.length * 0.8)),
    range(0, 4).map(() => /is cut short/),
  )
})

test('a file is published as what it is, and refused if it is no art', async () => {
  assert.match((await built({ '1.png': await picture('jpeg') })).json(1).image, /1.jpg$/)
  const linking = svg(4).replace('<title>', '<image href="sky.png"/><title>')
  const video = Buffer.from('\0\0\0\x08ftyp\0\0\0\x08moov\0\0\0\x40mdat')
  await assertProblems(
    {
      '1.png': 'text',
      '2.svg': '<html></html>',
      '3.png': 'version https://git-lfs.github.com',
      '4.svg': linking,
      '4.mp4': video,
      '5.heic': 'x',
    },
    [
      /^5.heic: is in a format that wallets do not show/,
      /^1.png: is not a PNG file/,
      /^2.svg: is not an image/,
      /^3.png: is a Git LFS pointer/,
      /^4.mp4: is cut short/,
      /^4.svg: links to sky.png/,
    ],
  )
})

test('a symbolic link out of the folder and a web link as animation are refused', async () => {
  const folder = folderOf({ ...images([1]), 'tokens.csv': 'id,animation_url\n1,https://videos.example/1.mp4' })
  symlinkSync(join(folderOf(images([2])), '2.svg'), join(folder, '2.svg'))
  await assertProblems(folder, [/^2.svg: is a link out of the folder/, /column animation_url: .* could go away/])
})

test('a table that cannot be joined safely is refused', async () => {
  const refused = (name, table, pattern) => assertProblems({ ...images([1]), [name]: table }, [pattern])
  await refused('tokens.csv', 'name\nDawn', /needs a header row with a tokenID or a file_name column/)
  await refused('tokens.csv', 'id,name\n1,"Dawn\n', /^tokens.csv, row 2: a quote is opened and never closed/)
  await refused('tokens.csv', 'id,Days\n1,#REF!', /row 2, column Days: "#REF!" is a formula that failed/)
  await refused('tokens.csv', 'id,name\n1,\x1b[32mDawn', /column name: .* has a control character/)
  await refused('tokens.csv', 'id,Mood,attributes[Mood]\n1,a,b', /repeats column B/)
  await refused('tokens.csv', 'id,Time of day,TIME  OF DAY\n1,a,b', /repeats column B/)
  await refused('tokens.xlsx', xlsx([['id'], [1]], [['id'], [1]]), /several sheets/)
  await refused('tokens.xlsx', xlsx([['id'], [1]]).subarray(0, 200), /is damaged/)
  await assertProblems({ ...images([1]), 'tokens.csv': 'id\n1', 'json/1.json': {} }, [
    /and tokens.csv cannot both be used/,
  ])
})

test("another tool's JSON is checked against the standard, by line", () =>
  assertProblems(
    { ...images([1, 2]), '1.json': { name: 'A', attributes: [{ value: {} }] }, '2.json': '{\n"name": }', '3.json': {} },
    [
      /^1.json, row 5, field attributes\[0\].value: must be text or a number/,
      /^2.json, row 2: is not valid JSON/,
      /^3.json, row 1: has no image/,
    ],
  ))

test("season.json's values and its allowlist are checked", async () => {
  const refused = (season, ...expected) => assertProblems({ ...images([1, 2]), 'season.json': season }, expected)
  await refused({ version: 2, novel: true }, /is of version 2, and this release reads version 1/)
  await refused('{"name": "A", "name": "B"}', /field name: is given twice/)
  await refused(
    { name: 'é'.repeat(128), rule: 'free' },
    /must fit in 255 bytes/,
    /must be open, voucher or allowlist, not "free"/,
  )
  await refused(
    { royalty: { bps: 10_001 } },
    /royalty.receiver: is missing/,
    /royalty.bps: must be a whole number from 0 to 10,000/,
  )
  await refused({ signer: '0x70997970c51812dc3A010C7d01b50e0d17dc79C8' }, /field signer: .* bad checksum/)
  await refused({ opens: 2e9, closes: 2e9 }, /closes: must be later than opens/)
  await refused({ allowlist: '../list.csv' }, /field allowlist: .* is a link out of the folder/)
  const list = ['1 2', '3', ''].map((ids, index) => `0x${`${index + 1}`.repeat(40)} ${ids}`).join('\n')
  const season = { allowlist: 'list.txt', sets: [{ name: 'A', from: 1, to: 2 }] }
  await assertProblems({ ...images([1, 2]), 'season.json': season, 'list.txt': list }, [
    /row 3, .* has no token ids/,
    /row 1: has tokens 1 and 2, and an account mints only one token of their set/,
    /row 2: has token 3, and the season's ids run from 1 to 2/,
  ])
})

test('past a limit comes a refusal that names it', async () => {
  const folder = folderOf({ '1.png': '', 'tokens.csv': '', 'season.json': '' })
  for (const [name, size] of Object.entries({ '1.png': 300e6, 'tokens.csv': 50e6, 'season.json': 1e6 }))
    truncateSync(join(folder, name), size + 1)
  await assertProblems(folder, [/past the limit of 1 MB/, /past the limit of 300 MB/, /past the limit of 50 MB/])
  const rows = `id\n${range(0, 65_536).join('\n')}`
  await assertProblems({ ...images([1]), 'tokens.csv': rows }, [/has 65,537 rows, past the limit of 65,536 tokens/])
})

test('the JSON Schema is the one that the code checks with (UPDATE_SCHEMA=1 rewrites it)', () => {
  const path = join(packageRoot, 'schemas/season.schema.json')
  const schema = toJSONSchema(seasonFileSchema)
  if (process.env.UPDATE_SCHEMA) writeFileSync(path, JSON.stringify(schema, null, 2))
  assert.deepEqual(JSON.parse(readFileSync(path, 'utf8')), JSON.parse(JSON.stringify(schema)))
})

test('a misnamed season.json is refused, and a misspelt field is warned of', async () => {
  await assertProblems({ ...images([1]), 'season.json.txt': '{}' }, [/season\.json\.txt.*must be named season\.json/])
  const { warnings } = await readSeasonFolder(
    folderOf({ ...images([1]), 'tokens.csv': 'id,descripton,Discipline\n1,Calm,Zen\n' }),
  )
  assert.deepEqual(
    warnings.map(({ column, message }) => `${column} ${message}`),
    ['descripton is read as a trait. Did you mean description?'],
  )
})
