import assert from 'node:assert/strict'
import { test } from 'node:test'
import { parse } from 'csv-parse/sync'
import { xlsx } from '../../ops/testing/art.js'
import { splitRecords } from './csv.js'
import { decodeBytes } from './decode.js'
import { splitText } from './sheets.js'
import { readWorkbook } from './workbook.js'

const SAMPLES = [
  ['windows-1251', 'Утро', 'd3f2f0ee'],
  ['windows-1251', 'Да', 'c4e0'],
  ['gbk', '清晨', 'c7e5b3bf'],
  ['gbk', '金', 'bdf0'],
  ['gbk', '冥想者', 'daa4cfebd5df'],
  ['gbk', '春', 'b4ba'],
  ['shift_jis', '瞑想', 'e1d2917a'],
  ['shift_jis', 'ヨガ', '8388834b'],
  ['shift_jis', '春', '8f74'],
  ['shift_jis', '朝', '92a9'],
  ['shift_jis', 'さくら', '82b382ad82e7'],
  ['euc-kr', '아침', 'bec6c4a7'],
  ['euc-kr', '봄', 'babd'],
  ['euc-kr', '명상', 'b8edbbf3'],
  ['windows-1250', 'Łódź', 'a3f3649f'],
]
const WESTERN = [
  ['Café', '436166e9'],
  ['Méditation à l’aube', '4de96469746174696f6e20e0206c9261756265'],
  ['Größe süß', '4772f6df652073fcdf'],
  ['Coração', '436f7261e7e36f'],
  ['¿Qué? ¡Sí!', 'bf5175e93f20a153ed21'],
  ['“Calm” – 5 €…', '9343616c6d9420962035208085'],
  ['« Été »', 'ab20c974e920bb'],
  ['20 °C 1½', '323020b0432031bd'],
  ['Café® Zen™', '436166e9ae205a656e99'],
  ['Päivää', '50e46976e4e4'],
  ['Þýðing', 'defdf0696e67'],
  ['È così', 'c820636f73ec'],
  ['São João nº 1', '53e36f204a6fe36f206eba2031'],
  ['Œuvre 3×4 m²', '8c757672652033d734206db2'],
  ['“É”', '93c994'],
]

function decode(hex, encoding) {
  const report = { problems: [], warnings: [] }
  const bytes = Buffer.concat([Buffer.from('id,name\n1,'), Buffer.from(hex, 'hex'), Buffer.from('\n')])
  const name = decodeBytes(bytes, { file: 'tokens.csv', encoding }, report)?.slice(10, -1)
  return { name, problem: report.problems[0]?.message, warning: report.warnings[0]?.message }
}

test('text in another script is refused with its readings, and is read once its encoding is named', () => {
  for (const [encoding, text, hex] of SAMPLES) {
    const { name, problem } = decode(hex)
    assert.equal(name, undefined, text)
    assert.match(problem, /name its encoding with --encoding/)
    if (encoding !== 'windows-1250') assert.ok(problem.includes(`${encoding} gives "${text}"`), problem)
    assert.deepEqual(decode(hex, encoding), { name: text, problem: undefined, warning: undefined })
  }
})

test('Windows-1252 is read unasked, with a warning', () => {
  for (const [text, hex] of WESTERN) {
    const { name, warning } = decode(hex)
    assert.equal(name, text)
    assert.match(warning, /read as Windows-1252/)
  }
})

test('an encoding that is wrong, unneeded or mixed is named', () => {
  assert.match(decode('e9', 'gbk').problem, /is not in gbk/)
  assert.deepEqual(decode('c3a9', 'gbk'), {
    name: 'é',
    problem: undefined,
    warning: 'is UTF-8, so --encoding is not used for it.',
  })
  assert.match(decode('63c3a92063e9').problem, /mixes UTF-8/)
})

test('well-formed CSV is split as csv-parse splits it', () => {
  let seed = 1
  const below = (count) => {
    seed = (seed * 48271) % 2147483647
    return seed % count
  }
  const some = (most, make) => Array.from({ length: 1 + below(most) }, make)
  for (let round = 0; round < 300; round++) {
    const delimiter = ',;\t|'[below(4)]
    const cell = () => {
      const text = some(4, () => ['a', 'é', '"', '\n', ' ', '', delimiter][below(7)]).join('')
      return /^[aé ]+$/.test(text) ? text : `"${text.replaceAll('"', '""')}"`
    }
    const text = some(4, () => some(4, cell).join(delimiter)).join('\n')
    assert.deepEqual([...splitRecords(text, delimiter)], parse(text, { delimiter, relax_column_count: true }), text)
  }
  assert.deepEqual(
    [...splitRecords('"Calm" mind, "a,b" ,5"\n\nx,', ',')],
    [['"Calm" mind', 'a,b', '5"'], [''], ['x', '']],
  )
})

test('a table is refused at its limit, before the rest is read', () => {
  const report = { problems: [], warnings: [] }
  const rules = { maxRows: 10, score: () => 0 }
  splitText(`${'1,a\n'.repeat(2000)}"never closed`, 'a.csv', rules, report)
  splitText('1,a\n"never closed', 'b.csv', rules, report)
  assert.deepEqual(report.problems, [
    { file: 'a.csv', message: 'has more than 10 rows, which is the limit.' },
    { file: 'b.csv', row: 2, message: 'a quote is opened and never closed.' },
  ])
})

test("a workbook's rows are counted before it is read, without the empty ones", async () => {
  const workbook = xlsx([[1, 'a'], [''], ['b'], [3]])
  assert.equal(await readWorkbook(workbook, 3), 'too-long')
  assert.equal((await readWorkbook(workbook, 4))[0].records.length, 4)
})
