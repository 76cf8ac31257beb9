import assert from 'node:assert/strict'
import { test } from 'node:test'
import { assertLines, built, folderOf, images, problemsOf } from '../../testing/art.js'
import { readSeasonFolder } from './read.js'

const withTable = (table, options) => built({ ...images([1, 2]), 'tokens.csv': table }, options)
const valuesOf = ({ json }) => [1, 2].map((id) => json(id).attributes[0].value)
const refused = async (table, ...lines) =>
  assertLines(await problemsOf(readSeasonFolder(folderOf({ ...images([1]), 'tokens.csv': table }))), lines)

test("thirdweb's table, with shared images, no ids and # before colours, is numbered by row", async () => {
  const table = 'name,image,background_color\nEmber,0.svg,#AA3311\nSpark,0.svg,#A31\nTide,1.svg,#1133AA'
  const { json, mapping, warnings } = await built({ ...images([0, 1]), 'tokens.csv': table })
  assert.deepEqual(
    mapping.map(({ id, file }) => `${id} ${json(id).name} ${file} ${json(id).background_color}`),
    ['0 Ember 0.svg AA3311', '1 Spark 0.svg AA3311', '2 Tide 1.svg 1133AA'],
  )
  assertLines(warnings, [/share images, so ids follow its order, from 0/])
})

test("other tools' columns give the CIDs of ours", async () => {
  const { metadataCid } = await withTable('id,name,Mood,Days\n1,A,Calm,7\n2,B,Glad,30')
  const json = (mood, days) => `"{""Mood"":""${mood}"",""Days"":${days}}"`
  const tables = [
    'Edition,Name,attributes.Mood,Trait: Days\n1,A,Calm,7\n2,B,Glad,30',
    'name,Image URL,Mood,Days\nA,ipfs://x/1.svg,Calm,7\nB,https://x.example/2.svg?a=1,Glad,30',
    'id,name,trait_type,value,trait_type,value\n1,A,Mood,Calm,Days,7\n2,B,Mood,Glad,Days,30',
    'id,name,Mood,attributes/0/trait_type,attributes/0/value\n1,A,Calm,Days,7\n2,B,Glad,Days,30',
    `id,name,attributes\n1,A,${json('Calm', 7)}\n2,B,${json('Glad', 30)}`,
    'id,name,properties\n1,A,"[[""Mood"",""Calm""],[""Days"",7]]"\n2,B,"[[""Mood"",""Glad""],[""Days"",30]]"',
    'id,name,Mood,Days\n1E+00,A,Calm,7E+00\n2.00E+00,B,Glad,3.0E+01',
  ]
  for (const table of tables) {
    const build = await withTable(table)
    assert.deepEqual([build.metadataCid, build.warnings], [metadataCid, []], table)
  }
})

test('a number with an exponent is a number, a code is not, and one whose digits were cut is refused', async () => {
  assert.deepEqual(valuesOf(await withTable('id;Size\n1;1,5E-03\n2;2')), [0.0015, 2])
  assert.deepEqual(valuesOf(await withTable('id,Code\n1,1E5\n2,3E-1')), ['1E5', '3E-1'])
  await refused('id,Serial\n1,1.23457E+11', /column Serial: .* last digits a spreadsheet cut/)
})

test('a title, a setting of another tool and traits in one cell are pointed out, and a video is no trait', async () => {
  const { json, warnings } = await withTable(
    'Spring\nid,supply,youtube_url,traits\n1,5,https://v.example/1,a: b\n2,5,,c: d',
  )
  assert.equal(json(1).youtube_url, 'https://v.example/1')
  assertLines(warnings, [/row 1: "Spring" stands above the header/, /column supply: .* sets nothing/, /as one trait/])
})

test('what a spreadsheet did to a date or to accents is pointed out', async () => {
  const { warnings } = await withTable('id,name,Date,Steps\n1,CafÃ©,46450,46450\n2,SÃO,,1')
  assertLines(warnings, [/column Date: 46450 is read as a number/, /row 2: has "Ã©"/])
})

test('cells that hold no value of their own are refused', async () => {
  await refused('id,attributes\n1,[object Object]', /is not valid JSON/, /what a program wrote in place of the value/)
  await refused('id,trait_type,value\n1,,Calm', /column trait_type: is empty/)
  await refused('id,Background Color\n1,Blue', /goes in attributes\[Background Color\]/)
  await refused('id,Mo\x07od\n1,Calm', /row 1, .* has a control character/)
})

test('--encoding reaches the table, the settings and the JSON', async () => {
  const cyrillic = (text) => Buffer.from(text.replace('Утро', '\xd3\xf2\xf0\xee'), 'latin1')
  const json = cyrillic('{"name": "Утро"}')
  for (const tokens of [{ 'tokens.csv': cyrillic('id,name\n1,Утро') }, { '1.json': json }]) {
    const files = { ...images([1]), 'season.json': json, ...tokens }
    const problems = await problemsOf(built(files))
    assertLines(problems, [/^season.json: .*--encoding/, /^(tokens.csv|1.json): .*--encoding/])
    const build = await built(files, { encoding: 'cp1251' })
    assert.deepEqual([build.json(1).name, build.json('season').name], ['Утро', 'Утро'])
  }
})
