import assert from 'node:assert/strict'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { parseEther } from 'viem'
import { toJSONSchema } from 'zod/mini'
import { buildAllowlist, buildSaleAllowlist } from '../../sdk/index.js'
import { readAllowlist } from '../input/mint-files.js'
import { packageRoot } from '../package-root.js'
import { newAccounts } from '../testing/receivers.js'
import { tempFolder } from '../testing/stoa.js'
import { readSaleFile } from './sale-file.js'
import { saleSchema } from './sale-schema.js'
import { formatTimetable } from './timetable.js'

const example = /```json\n([^`]+)```/.exec(readFileSync(join(packageRoot, 'docs/sales.md'), 'utf8'))[1]
const friends = newAccounts(3)

/** The manual's example after `change`, or some text, beside its list. */
function read(change, list = `wallet\n${friends.join('\n')}\n`) {
  const folder = join(tempFolder(), 'spring')
  const sale = JSON.parse(example)
  if (typeof change === 'function') change(sale)
  mkdirSync(folder)
  writeFileSync(join(folder, 'sale.json'), typeof change === 'string' ? change : JSON.stringify(sale, null, 2))
  writeFileSync(join(folder, 'friends.csv'), list)
  return readSaleFile(join(folder, 'sale.json'))
}

const top = (fields) => (sale) => Object.assign(sale, fields)
const stage = (index, fields) => (sale) => Object.assign(sale.stages[index], fields)
const payee = (index, fields) => (sale) => Object.assign(sale.payees[index], fields)

test("the manual's example gives its prices, ten minutes each, and its list's root", async () => {
  const { terms, payees } = await read(example)
  assert.deepEqual([terms.ids, terms.maxSold, payees.map(({ bps }) => bps)], [[{ from: 7, to: 9 }], 1000, [9750, 250]])
  const [heading, auction, listed] = formatTimetable(terms.stages)
  assert.equal(heading, 'Stage 1, for anyone, at most 2 each:')
  assert.deepEqual(auction.match(/[\d.]+(?= ether)/g), ['1', '0.9', '0.8', '0.7', '0.6', '0.5'])
  assert.match(auction, /2027-03-20T11:10:00Z to 2027-03-20T11:20:00Z {2}0\.9 ether/)
  assert.ok(listed.includes(buildSaleAllowlist(friends).root))
})

test('each fault names its field', async () => {
  const faults = [
    [stage(1, { opens: '2027-03-20T11:59:59Z' }), /stages\[1\]\.opens: is before stages\[0\] closes/],
    [stage(2, { closes: '2027-03-22T09:00:00Z' }), /stages\[2\]\.closes: must be later than opens/],
    [stage(0, { opens: '2027-03-20 11:00' }), /stages\[0\]\.opens: .*no time zone/],
    [stage(0, { closes: undefined }), /stages\[0\]\.closes: is missing/],
    [stage(0, { endPrice: '1.5' }), /stages\[0\]\.endPrice: must be below price, 1 ether/],
    [stage(0, { endPrice: '1.0' }), /stages\[0\]\.endPrice: must be below/],
    [stage(0, { endPrice: undefined }), /stages\[0\]\.endPrice: is missing/],
    [stage(0, { steps: undefined }), /stages\[0\]\.steps: is missing/],
    [stage(0, { steps: 1 }), /stages\[0\]\.steps: must be a whole number from 2/],
    [stage(0, { steps: 3601 }), /stages\[0\]\.steps: is 3601, but the stage lasts 1 hour/],
    [stage(1, { price: '0,4' }), /row 16, field stages\[1\]\.price: .*no comma, not "0,4"/],
    [stage(1, { price: '1,000.5' }), /stages\[1\]\.price: .*no comma/],
    [stage(1, { price: -1 }), /stages\[1\]\.price: must be an amount of ether/],
    [stage(1, { price: '5 gwei' }), /stages\[1\]\.price: must be an amount of ether/],
    [stage(1, { price: 0.1 + 0.2 }), /stages\[1\]\.price: must be in quotes/],
    [stage(1, { price: '0.0000000000000000005' }), /stages\[1\]\.price: .*more than 18 decimals/],
    [stage(1, { price: '400000000000000000' }), /stages\[1\]\.price: is in ether, and at most/],
    [stage(0, { perAccount: 0 }), /stages\[0\]\.perAccount: must be a whole number from 1/],
    [stage(0, { PerAccount: 9 }), /stages\[0\]\.PerAccount: is not a known field/],
    [stage(2, { whitelist: 'friends.csv' }), /stages\[2\]\.whitelist: is not a known field. The fields are opens/],
    [stage(1, { allowlist: ' ' }), /stages\[1\]\.allowlist: must not be empty/],
    [stage(1, { allowlist: 'foes.csv' }), /stages\[1\]\.allowlist: .*foes\.csv was not found/],
    [top({ stages: [] }), /field stages: must be a list of 1 to 16 stages/],
    [top({ maxSold: 0 }), /field maxSold: must be a whole number from 1/],
    [top({ maxSold: '1,000' }), /field maxSold: must be a whole number/],
    [top({ ids: '9-7' }), /field ids: "9-7" is not a token id/],
    [top({ ids: '7-9, 8' }), /field ids: has token 8 twice/],
    [top({ ids: [] }), /field ids: names no token/],
    [top({ ids: Array.from({ length: 33 }, (_, at) => 2 * at) }), /field ids: falls into 33 ranges/],
    [top({ version: 2 }), /is of version 2/],
    [payee(1, { bps: 249 }), /field payees: must have bps that sum to 10,000. They sum to 9,999/],
    [payee(1, { bps: 2.5 }), /payees\[1\]\.bps: must be a whole number/],
    [payee(1, { account: '0x12' }), /payees\[1\]\.account: "0x12" is not an address/],
    [payee(1, { account: JSON.parse(example).payees[0].account.toLowerCase() }), /payees\[1\]\.account: .*second time/],
    ['[]', /must hold a JSON object/],
    [example.replace('"0.4"', '0,4'), /is not valid JSON/],
  ]
  for (const [change, message] of faults) await assert.rejects(read(change), message)
})

test('other spellings of the same sale read alike', async () => {
  const { terms } = await read(example)
  const changes = [
    top({ ids: [9, '7 - 8'], maxSold: ' 1000 ' }),
    stage(0, { price: 1, endPrice: '.50 ETH', opens: '2027-03-20 12:00 +01:00', allowlist: null }),
    `\ufeff// Spring\r\n${example.replace('perAccount', 'per_account').replace('"stages"', '"Stages"')}`,
  ]
  for (const change of changes) assert.deepEqual((await read(change)).terms, terms)
  const finest = await read(stage(2, { price: '1.000000000000000001' }))
  assert.equal(finest.terms.stages[2].price, parseEther('1') + 1n)
})

test("a sale's list has no ids, and a season's has", async () => {
  await assert.rejects(read(example, `account,id\n${friends[0]},7\n`), /token ids, but the allowlist of a sale/)
  const forSeason = JSON.stringify(buildAllowlist([{ account: friends[0], ids: [7] }]))
  await assert.rejects(read(example, forSeason), /token ids, but the allowlist of a sale/)

  const built = buildSaleAllowlist(friends)
  const { terms, lists } = await read(example, JSON.stringify(built))
  assert.equal(terms.stages[1].allowlistRoot, built.root)
  await assert.rejects(readAllowlist(lists[1]), /was built for a sale/)
})

test('a timetable of very many steps keeps both ends', () => {
  const [, rows] = formatTimetable([{ opens: 0, closes: 1440, price: 1439n, endPrice: 0n, steps: 1440 }])
  assert.equal(rows.split('\n').length, 201)
  assert.match(rows, /1439 ether\n[\s\S]*…1,240 more[\s\S]* 0 ether$/)
})

test('the JSON Schema is the one that the code checks with (UPDATE_SCHEMA=1 rewrites it)', () => {
  const path = join(packageRoot, 'schemas/sale.schema.json')
  const schema = toJSONSchema(saleSchema)
  if (process.env.UPDATE_SCHEMA) writeFileSync(path, JSON.stringify(schema, null, 2))
  assert.deepEqual(JSON.parse(readFileSync(path, 'utf8')), JSON.parse(JSON.stringify(schema)))
})
