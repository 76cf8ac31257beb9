import assert from 'node:assert/strict'
import { join } from 'node:path'
import { test } from 'node:test'
import { folderOf, problemsOf, xlsx } from '../testing/art.js'
import { readAddressList } from './address-list.js'

const A = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8'
const B = '0x3C44CdDdB6a900fa2b585dd299e03d12FA4293BC'

async function read(content, options) {
  const rows = await readAddressList(join(folderOf({ 'list.csv': content }), 'list.csv'), options)
  return rows.map(({ account, ids }) => [account, ids])
}

async function problems(content, options) {
  return (await problemsOf(read(content, options))).map((line) => line.replace(/^.*?list.csv(, )?/, ''))
}

test('a list reads the same however it was saved', async () => {
  const forms = [
    `account,ids\n${A},1 2 3\n${B},4\n`,
    `\ufeffWinners\r\n\r\nName; Wallet Address ;Token IDs\r\nAda; ${A.toLowerCase()} ;"3,2,1"\r\n;;\r\nBo;${B};4.0\r\n`,
    Buffer.from(`\ufeffsep=\t\rTOKEN_ID\tADDRESS\r1-3\t${A}\r4\t${B}`, 'utf16le'),
    `address,ids\n${A},1,2,3\n${B},4`,
    `March winners\n# by streak\n${A} 1 2 3 # first\n\n  ${B}\t4`,
    `"${A}", "[1, 2, 3]"\n"${B}", 4`,
    `${A};1 - 3\n${B.toUpperCase()};4`,
    xlsx([
      ['Address', 'Ids'],
      [A, '1;2;3'],
      [B, 4],
    ]),
  ]
  for (const form of forms)
    assert.deepEqual(
      await read(form),
      [
        [A, [1, 2, 3]],
        [B, [4]],
      ],
      String(form),
    )
})

test('rows with no ids get the default ones, or are refused when ids are needed', async () => {
  assert.deepEqual(await read(`${A}, ${B}`), [
    [A, []],
    [B, []],
  ])
  assert.deepEqual(await read(`${A}\n${B},2`, { defaultIds: [7] }), [
    [A, [7]],
    [B, [2]],
  ])
  assert.deepEqual(await problems(A, { whenNoIds: 'Give --ids.' }), ['row 1, column A: has no token ids. Give --ids.'])
})

test('all bad rows are named together', async () => {
  const mistyped = A.replace('C5', 'c5')
  const rows = [mistyped, `0x${'0'.repeat(40)}`, B, '', B.toLowerCase(), 'ada.eth', '6.43E+47', ',1', `${A},1 x`]
  assert.deepEqual(await problems(`address,ids\n${rows.join('\n')}`), [
    `row 2, column address: ${mistyped} has a bad checksum, so it may be mistyped.`,
    'row 3, column address: is the zero address.',
    `row 6, column address: ${B} is already in row 4.`,
    'row 7, column address: "ada.eth" is a name. Give the address that it stands for.',
    'row 8, column address: "6.43E+47" was turned into a number by a spreadsheet.',
    'row 9, column address: has no address.',
    'row 10, column ids: "x" is not a token id or a range of ids.',
  ])
})

test('a bad first address is not skipped as a title, and a key is not printed', async () => {
  assert.match((await problems(`${A.slice(0, -1)}\n${B}`))[0], /^row 1, column A: .* is not an address/)
  assert.doesNotMatch((await problems(`0x${'ab'.repeat(32)}\n${B}`))[0], /abab/)
})

test('an empty list, an id given twice, and two address columns are refused', async () => {
  assert.deepEqual(await problems('address\n'), [': has no addresses.'])
  assert.match((await problems(`${A},1,1`))[0], /has id 1 twice/)
  assert.match((await problems(`wallet,address\n${A},${B}`))[0], /could each hold the accounts/)
})
