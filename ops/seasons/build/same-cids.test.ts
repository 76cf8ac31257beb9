import assert from 'node:assert/strict'
import { test } from 'node:test'
import { built, svg, xlsx } from '../../testing/art.js'

const ROWS = [
  ['tokenID', 'name', 'description', 'file_name', 'attributes[Code]', 'attributes[Hours]'],
  [1, 'Café', 'Sit, then “breathe”;\nit costs 0 €', 'café.svg', '007', 1.5],
  [2, 'Dusk', '', 'dusk.svg', '12', 20],
]
const SEASON = '{\n"name": "Été",\n"opens": "2027-03-04T09:00:00Z",\n"sets": [{"name": "A", "from": 1, "to": 2}]\n}\n'
const ART = { 'images/café.svg': svg(1), 'images/dusk.svg': svg(2) }

const quoted = (cell) => (/[,;\n]/.test(cell) ? `"${cell}"` : cell)
const csv = (rows, delimiter = ',', quote = quoted) => rows.map((row) => `${row.map(quote).join(delimiter)}\n`).join('')
const CSV = csv(ROWS)
const windows1252 = (text) => Buffer.from(text.replace('€', '\x80').replace('“', '\x93').replace('”', '\x94'), 'latin1')

const clean = await built({ ...ART, 'tokens.csv': CSV, 'season.json': SEASON })

async function assertSame(files) {
  const { imagesCid, metadataCid } = await built(files)
  assert.deepEqual([imagesCid, metadataCid], [clean.imagesCid, clean.metadataCid])
}

test('the clean files give the metadata that they describe, and 007 stays text', () => {
  assert.deepEqual(clean.json(1), {
    name: 'Café',
    description: 'Sit, then “breathe”;\nit costs 0 €',
    image: `ipfs://${clean.imagesCid}/1.svg`,
    attributes: [
      { trait_type: 'Code', value: '007' },
      { trait_type: 'Hours', value: 1.5 },
    ],
  })
})

const SAVES = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'big-endian UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'Windows-1252': windows1252,
  'Windows line ends': (text) => text.replaceAll('\n', '\r\n'),
  'old Mac line ends': (text) => text.replaceAll('\n', '\r'),
  'decomposed accents': (text) => text.normalize('NFD'),
}
for (const [name, save] of Object.entries(SAVES)) {
  test(`files saved with ${name} give the same CIDs`, () =>
    assertSame({ ...ART, 'tokens.csv': save(CSV), 'season.json': save(SEASON) }))
}

const TABLES = {
  'semicolons and decimal commas': csv(ROWS, ';').replace('1.5', '1,5'),
  tabs: csv(ROWS, '\t'),
  'a sep= line': `sep=|\n${csv(ROWS, '|')}`,
  'a title and empty rows': `Summer; rewards, final\n\n${csv([ROWS[0], [], ROWS[1], ['', '', ''], ROWS[2], []])}`,
  'spaces after commas': csv(ROWS, ' , '),
  'quotes around every cell': csv(ROWS, ',', (cell) => `" ${cell}\u00a0"`),
  'plain headers in another case': csv([
    ['Token ID', 'NAME', ' Description', 'File Name', 'Code', 'Hours'],
    ...ROWS.slice(1),
  ]),
  'ids such as 2.0 and 001': CSV.replace('\n1,', '\n001,').replace('\n2,', '\n2.0,'),
  'rows in another order': csv([ROWS[0], ROWS[2], ROWS[1]]),
  'no ids, and rows in another order': csv([ROWS[0], ROWS[2], ROWS[1]].map((row) => row.slice(1))),
  'paths, and no extensions': CSV.replace('café.svg', '.\\images\\café.svg').replace('dusk.svg', 'Dusk'),
}
for (const [name, table] of Object.entries(TABLES)) {
  test(`a table with ${name} gives the same CIDs`, () =>
    assertSame({ ...ART, 'tokens.csv': table, 'season.json': SEASON }))
}

test('an .xlsx file gives the same CIDs', () =>
  assertSame({
    ...ART,
    'tokens.xlsx': xlsx([['Notes']], [['Summer'], [], ...ROWS]),
    '~$tokens.xlsx': 'x',
    'season.json': SEASON,
  }))

test('a season.json with comments, trailing commas and other spellings gives the same CIDs', () => {
  const season = `// Summer\n{"Version": 1, "Name": " Été ", "symbol": "", "transferable": "Yes", "opens": "2027-03-04 10:00 +01:00",
    "SETS": [{"to": "2", "From": 1.0, "name": "A",},],}`
  return assertSame({ ...ART, 'tokens.csv': CSV, 'season.json': season })
})

test('litter, upper-case names, decomposed accents and loose images change no CID', () => {
  const litter = ['.DS_Store', 'Thumbs.db', '._dusk.svg', 'desktop.ini', '__MACOSX/dusk.svg'].map((name) => [name, 'x'])
  const art = { ['café.svg'.normalize('NFD')]: svg(1), 'DUSK.SVG': svg(2) }
  return assertSame({ ...art, ...Object.fromEntries(litter), 'Tokens.CSV': CSV, 'Season.JSON': SEASON })
})

test('a guess is never silent', async () => {
  const table = windows1252('id,name,Day,Steps\n1,Café,03/04/2027,"1,200"\n')
  const { warnings, json } = await built({ '1.svg': svg(1), 'tokens.csv': table })
  assert.deepEqual(
    json(1).attributes.map(({ value }) => value),
    ['03/04/2027', '1,200'],
  )
  assert.match(
    warnings.map(({ message }) => message).join(),
    /Windows-1252. If "Café" is wrong.*either order.*thousands/,
  )
})

test('one cell that turns a column of numbers into text is pointed out', async () => {
  const { warnings } = await built({
    '1.svg': svg(1),
    '2.svg': svg(2),
    'tokens.csv': 'id;Days;Steps\n1;7;5\n2;n/a;1.200',
  })
  assert.deepEqual(
    warnings.map(({ row, column }) => [row, column]),
    [
      [3, 'Days'],
      [3, 'Steps'],
    ],
  )
})
