import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import { unzipSync, zipSync } from 'fflate'
import { keccak256, toHex } from 'viem'
import { exampleSeasons } from '../../dist/ops/local/stack.js'
import { xlsx } from '../../dist/ops/testing/art.js'
import { startEns } from '../../dist/ops/testing/ens.js'
import * as sdk from '../../dist/sdk/index.js'
import { toPieces } from '../../dist/sdk/mint/allowlist-pieces.js'
import { assertAccessible, button, sees } from './browser.js'
import { COLLECTOR_B, NEWCOMER, OWNER, startWorld } from './world.js'

const world = await startWorld()
const { client, diamond, open } = world
const newcomer = world.addressOf(NEWCOMER)
const others = Array.from({ length: 1500 }, (_, index) => ({ account: keccak256(toHex(index)).slice(0, 42), ids: [1] }))
const allowlist = sdk.buildAllowlist([...others, { account: newcomer, ids: [4, 5] }])
const config = { allowlists: { 3: 'lists/3/index.json' } }

async function launch(change = (text) => text) {
  for (const [path, json] of toPieces(allowlist)) {
    world.site.publish(`lists/3/${path}`, JSON.parse(change(JSON.stringify(json))))
  }
  await world.launch(exampleSeasons.first, { rule: 'allowlist', allowlistRoot: allowlist.root })
}

test('a page mints what is left of its entry from three small files', async () => {
  await launch()
  await sdk.airdrop(client, { diamond, seasonId: 3, rows: [{ account: newcomer, id: 4 }] })
  await sees(await open('#/', { as: COLLECTOR_B, config }), 'is not on this season’s allowlist')
  const page = await open('#/', { as: NEWCOMER, config })
  await sees(page, 'has used 1 of its 2 mints')
  await button(page, 'Mint this token').click()
  await sees(page, 'See the collection')
  const held = await sdk.getHoldings(client, { diamond, account: newcomer })
  assert.deepEqual(
    held.map(({ id }) => id),
    [4, 5],
  )
  const fetched = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name))
  assert.equal(new Set(fetched.filter((url) => url.includes('/lists/'))).size, 3)
})

test('a piece that does not lead to the root on chain is refused', async () => {
  await launch((text) => text.replace('[4,5]', '[4,6]'))
  await sees(await open('#/', { as: NEWCOMER, config }), 'does not give the season')
})

test('the admin page reads a list as the commands do, and gives its allowlist', async () => {
  const { baseUri } = await sdk.getCurrentSeason(client, { diamond })
  const page = await open('#/admin/create', { as: OWNER })
  await page.getByLabel('IPFS location').fill(baseUri)
  await button(page, 'Read the folder').click()
  await page.getByRole('radio', { name: 'Allowlist' }).check()
  const buffer = xlsx([
    ['ID', 'Collection', 'Note'],
    // Long enough for the library to unpack it in a worker, which the page's policy must allow.
    [7_000_001, newcomer, 'calm '.repeat(150_000)],
  ])
  await page
    .getByLabel('Allowlist file')
    .setInputFiles({ name: 'collectors.xlsx', mimeType: '', buffer: Buffer.from(zipSync(unzipSync(buffer))) })
  await sees(page, 'has no token ids')
  await page.getByLabel('Token ids').fill('2')
  const expected = sdk.buildAllowlist([{ account: newcomer, ids: [2] }])
  await sees(page, expected.root)
  await sees(page, 'Token 2: 1 account')
  await assertAccessible(page)
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByText('Download allowlist.json').click(),
  ])
  assert.deepEqual(JSON.parse(readFileSync(await download.path(), 'utf8')), expected)
})

test('a list in the admin page may give ENS names, and one without an address is refused by its row', async () => {
  const ens = await startEns({ 'ada.eth': newcomer })
  const page = await open('#/admin/create', { config: { ensRpcUrl: ens.url } })
  await page.getByLabel('IPFS location').fill(world.seasons[0].baseUri)
  await button(page, 'Read the folder').click()
  await page.getByRole('radio', { name: 'Allowlist' }).check()
  const load = (rows) =>
    page
      .getByLabel('Allowlist file')
      .setInputFiles({ name: 'names.csv', mimeType: '', buffer: Buffer.from(`account,id\n${rows}\n`) })
  await load('ada.eth,2\nnobody.eth,3')
  await sees(page, /row 3.*nobody\.eth.* has no address in ENS/)
  await load('Ada.eth,2')
  await sees(page, sdk.buildAllowlist([{ account: newcomer, ids: [2] }]).root)
  await sees(page, new RegExp(`ada\\.eth.*${newcomer}`))
})
