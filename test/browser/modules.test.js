// The modules' pages, on a diamond of 1.0.0 that gained all four, with a server. Its chain only moves on.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { after, afterEach, test } from 'node:test'
import { maxUint256, parseEther } from 'viem'
import { DEFAULT_STORE, LocalStore } from '../../dist/ops/ipfs/store.js'
import { startSite } from '../../dist/ops/local/dev/site.js'
import { startGateway } from '../../dist/ops/local/gateway.js'
import { exampleSeasons } from '../../dist/ops/local/stack.js'
import { anvilKey } from '../../dist/ops/process/anvil.js'
import { serveLocally } from '../../dist/ops/process/serve.js'
import { prepareSeason } from '../../dist/ops/seasons/prepare/prepare.js'
import { folderOf } from '../../dist/ops/testing/art.js'
import { accounts } from '../../dist/ops/testing/chain.js'
import { addModules, allModules } from '../../dist/ops/testing/modules.js'
import { startRelease } from '../../dist/ops/testing/release.js'
import { stoaJson } from '../../dist/ops/testing/stoa.js'
import * as sdk from '../../dist/sdk/index.js'
import { addressOf } from '../../dist/server/delivery/testing/wallets.js'
import { eventually, spawnServer } from '../../dist/server/testing/server.js'
import { assertAccessible, button, connect, dialog, openToken, sees, startBrowser, watchPage } from './browser.js'

const [OWNER, ADA, BEA, CY, SIGNER, PAYER, BRIDGE] = [0, 1, 2, 3, 6, 7, 8]
const [ada, bea, cy, signer, bridge] = [ADA, BEA, CY, SIGNER, BRIDGE].map((index) => accounts[index].address)
const API_KEY = 'a-key-for-the-tests-of-the-modules'
const phone = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true }

const [browser, site, chain] = await Promise.all([startBrowser(), startSite(), startRelease()])
const { client, diamond } = chain
const store = join(chain.cwd, DEFAULT_STORE)
const gateway = await startGateway(new LocalStore(store))
after(() => Promise.all([site.close(), gateway.close()]))
const publish = async (folder) => (await prepareSeason(folder, { localChain: true, store })).settings
const [firstLight, stillWater] = [await publish(exampleSeasons.first), await publish(exampleSeasons.second)]
await addModules(chain, allModules)
const server = await spawnServer(chain, {
  args: ['--gateway', gateway.url, '--app-url', site.url],
  env: { STOA_API_KEY: API_KEY, STOA_SIGNER_KEY: anvilKey(SIGNER), STOA_PRIVATE_KEY: anvilKey(PAYER) },
})

const faults = []
afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()))
  assert.deepEqual(faults.splice(0), [])
})

async function open(link, { as, config, ...context } = {}) {
  const chainConfig = { id: chain.chainId, name: 'Local chain', rpcUrl: chain.url }
  const hosts = { gateway: gateway.url, server: server.url }
  site.publish('config.json', { version: 1, chain: chainConfig, diamond, ...hosts, ...config })
  const page = await browser.newPage(context)
  watchPage(page, [site.url, chain.url, gateway.url, server.url], faults)
  await connect(page, new URL(link, site.url).href, as === undefined ? undefined : chain.clientOf(as))
  return page
}

async function post(path, body) {
  const headers = { authorization: `Bearer ${API_KEY}`, 'idempotency-key': crypto.randomUUID() }
  const response = await server.get(path, {
    method: 'POST',
    headers: { ...headers, 'content-type': 'application/json' },
    body: JSON.stringify(body),
  })
  const answer = await response.json()
  assert.equal(response.status, 201, JSON.stringify(answer))
  return answer
}

const region = (page, name) => page.getByRole('region', { name, exact: true })
const ownerOf = async ({ address }, id) => (await sdk.getERC721Token(client, { season: address, id }))?.owner

async function send(token, to) {
  await button(token, 'Send').click()
  await token.getByLabel('Send to').fill(to)
  await button(token, 'Continue').click()
  await button(token, 'Send this token').click()
  await sees(token, 'Sent to')
}

test('an ERC-721 season is made in the panel, and one HTTP call delivers its reward, which others see as taken', async () => {
  const admin = await open('#/admin/create', { as: OWNER })
  await admin.getByLabel('IPFS location').fill(firstLight.baseUri)
  await button(admin, 'Read the folder').click()
  await admin.getByRole('radio', { name: 'one of a kind' }).check()
  await admin.getByRole('radio', { name: 'Voucher' }).check()
  await admin.getByLabel('Signer').fill(signer)
  await assertAccessible(admin)
  await button(admin, 'Review and create').click()
  const shown = await dialog(admin).getByRole('definition').first().textContent()
  await admin.getByRole('checkbox').check()
  await button(admin, 'Create season').click()
  await sees(admin, 'is now the current season')
  const season = await sdk.getCurrentSeason(client, { diamond })
  assert.deepEqual([season.kind, season.address], ['ERC721', shown])

  await server.caughtUp()
  await post('/v1/rewards', { person: 'ada', account: ada, ids: [3] })
  await eventually(async () => (await ownerOf(season, 3)) === ada)
  await server.caughtUp()
  const page = await open(`#/collection/${ada}`)
  const shelf = region(page, `Season ${season.id}`)
  await button(shelf, 'Morning Tea Earned')
    .locator(`img[src^="${server.url}"]`)
    .evaluate((image) => image.decode())
  await sees(region(page, 'Activity'), 'Earned Morning Tea')
  await sees(region(page, 'Season 2'), '1 of 5 rewards')

  await page.goto(`${site.url}/#/compare/${ada}/${bea}`)
  await button(shelf, 'Morning Tea Taken').waitFor()
  await page.goto(`${site.url}/#/mint`)
  const token = await openToken(page, 'Morning Tea Taken')
  await sees(token, `One of a kind, held by ${ada.slice(0, 6)}`)
  await sees(token, 'it is taken')
  const terms = { chainId: chain.chainId, season: season.address, account: bea, ids: [3], deadline: 2 ** 32 - 1 }
  await page.goto(sdk.voucherLink(site.url, await sdk.signVoucher(accounts[SIGNER], terms)))
  await button(page, 'Morning Tea Taken').waitFor()
  await sees(page.getByRole('status'), /one of a kind/)
  await assertAccessible(page)
})

test('a claim link gives an edition of art in the chain, whose picture changes after one HTTP call', async () => {
  const [seedling, herb, tree] = ['1f331', '1f33f', '1f333'].map((code) =>
    readFileSync(`node_modules/@twemoji/svg/${code}.svg`),
  )
  const folder = folderOf({
    'season.json': { name: 'Garden', symbol: 'GRDN', kind: 'erc721', editions: true, storage: 'onchain' },
    'tokens.csv': 'id,name\n1,Stone\n2,Plant of {{level}} days\n',
    'images/1.svg': readFileSync('node_modules/@twemoji/svg/1faa8.svg'),
    'images/2.svg': seedling,
    'images/2@3.svg': herb,
    'images/2@7.svg': tree,
  })
  await stoaJson(['season', 'create', folder, '--rule', 'voucher', '--signer', signer, '--yes'], chain)
  const season = await sdk.getCurrentSeason(client, { diamond })
  await server.caughtUp()
  const page = await open((await post('/v1/rewards', { person: 'bea', ids: [2] })).claimUrl, { as: BEA, ...phone })
  await sees(page, 'Plant of 1 days')
  await button(page, 'Claim for').click()
  await sees(region(page, 'Reward'), 'Your reward has arrived')
  const shows = (scope, art) =>
    scope
      .locator(`img[src="data:image/svg+xml;base64,${art.toString('base64')}"]`)
      .first()
      .evaluate((image) => image.decode())
  const tile = button(region(page, `Season ${season.id}`), 'Edition 1')
  await tile.scrollIntoViewIfNeeded()
  await shows(tile, seedling)

  await post('/v1/levels', { seasonId: season.id, tokenId: 1, level: 4 })
  await shows(tile, herb)
  await sees(tile, 'Level 4')
  await assertAccessible(page)
  await tile.click()
  const token = page.getByRole('dialog')
  await sees(token, 'Its picture changes at level 7: 3 levels to go.')
  await shows(region(token, 'Level'), tree)
  await assertAccessible(page)

  await button(token, 'Choose level').click()
  await token.getByLabel('Level to show').fill('5')
  await sees(token, 'Give a level that it has reached: 1 to 4.')
  await token.getByLabel('Level to show').fill('2')
  await button(token, 'Show level 2').click()
  await sees(token, 'Level 4, showing level 2')
  await shows(token.locator('.media'), seedling)
  await page.setViewportSize({ width: 1200, height: 800 })
  await assertAccessible(page)

  await page.keyboard.press('Escape')
  await send(await openToken(page, 'Edition 1'), cy)
  assert.equal(await ownerOf(season, 1), cy)
})

test('a mirror’s ids stay exact, and neither its links nor its scripts reach another host', async (t) => {
  const asked = []
  const elsewhere = await serveLocally('Another host', 0, ({ url }, response) => {
    asked.push(url)
    response.end()
  })
  t.after(elsewhere.close)
  const admin = await open('#/admin', { as: OWNER })
  await button(region(admin, 'Live modules'), 'New mirror').click()
  for (const [label, text] of Object.entries({ Name: 'Far Shore', Symbol: 'FAR', Minter: bridge })) {
    await dialog(admin).getByLabel(label).fill(text)
  }
  await button(admin, 'Review').click()
  await button(admin, 'Create mirror').click()
  await sees(admin, 'The mirror is created')
  await admin.keyboard.press('Escape')
  const mirror = (await sdk.getSeasons(client, { diamond })).at(-1)

  const dataUri = (type, text) => `data:${type};base64,${btoa(text)}`
  const script = `<script>fetch('${elsewhere.url}/script')</script><image href="${elsewhere.url}/image"/>`
  const image = dataUri('image/svg+xml', `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8">${script}</svg>`)
  for (const [id, uri] of [
    [maxUint256, `${elsewhere.url}/last.json`],
    [maxUint256 - 1n, dataUri('application/json', JSON.stringify({ name: 'Scripted', image }))],
    [7n, `${stillWater.baseUri}3.json`],
  ]) {
    await sdk.mintInMirror(chain.clientOf(BRIDGE), { season: mirror.address, to: ada, id, uri })
  }
  await server.caughtUp()
  const page = await open(`#/collection/${ada}?season=${mirror.id}&tokens=${maxUint256}`, { as: ADA, ...phone })
  await sees(region(page, 'Reward'), 'Token 1157…9935')
  const shelf = region(page, `Season ${mirror.id}`)
  await button(shelf, 'Heron').waitFor()
  await button(shelf, 'Scripted').scrollIntoViewIfNeeded()
  await shelf.locator(`img[src="${image}"]`).evaluate((art) => art.decode())
  await sees(region(page, 'Activity'), 'from another chain')
  await assertAccessible(page)
  await button(shelf, 'Token 1157…9935').click()
  await sees(dialog(page), `No. ${maxUint256}.`)
  await sees(dialog(page), 'this page does not fetch them')
  await assertAccessible(page)
  await send(dialog(page), bea)
  assert.deepEqual([await ownerOf(mirror, maxUint256), await ownerOf(mirror, maxUint256 - 1n)], [bea, ada])
  await page.goto(`${site.url}/#/compare/${ada}/${bea}`)
  await button(shelf.locator('.card').last(), 'Token 1157…9935').waitFor()
  await assertAccessible(page)

  await button(admin, 'Update current season').click()
  await admin.getByRole('radio', { name: 'First Light' }).first().waitFor()
  assert.equal(await admin.getByRole('radio', { name: 'Far Shore' }).count(), 0)
  await admin.keyboard.press('Escape')
  await admin.getByText('Minted by a bridge').click()
  await button(admin, 'Change minter').click()
  await button(admin, 'Have no minter').click()
  await button(admin, 'Stop its mints').click()
  await sees(admin.getByRole('list', { name: 'Seasons' }), /^No minter$/)
  await admin.goto(`${site.url}/#/admin/activity`)
  await admin.getByLabel('Season').selectOption(`${mirror.id}`)
  await button(admin.getByRole('listitem').filter({ hasText: 'Scripted' }), '1 holder').click()
  await sees(dialog(admin), ada.slice(0, 6))
  assert.deepEqual(asked, [])
})

test('a sale runs by auction, allowlist and public stage, and the panel pays out to the wei', async () => {
  const settings = { ...stillWater, kind: 'ERC721', rule: 'voucher', signer, sets: [], opens: 0, closes: 0 }
  await sdk.createSeason(client, { diamond, settings, edition: 1 })
  const season = await sdk.getCurrentSeason(client, { diamond })
  const on = { diamond, seasonId: season.id }
  const [team, fund] = ['team', 'fund'].map(addressOf)
  const friends = sdk.buildSaleAllowlist([bea])
  // A day ahead of the browser's clock, which must have no say.
  const start = Number((await client.getBlock()).timestamp) + 86_400
  const hour = (n) => ({ opens: start + n * 3600, closes: start + (n + 1) * 3600 })
  const goTo = (time) =>
    client.setNextBlockTimestamp({ timestamp: BigInt(time) }).then(() => client.mine({ blocks: 1 }))
  const odd = parseEther('0.1') + 7n
  const stages = [
    { ...hour(0), price: parseEther('1'), endPrice: parseEther('0.5'), steps: 6, perAccount: 1 },
    { ...hour(1), price: parseEther('0.4'), allowlistRoot: friends.root },
    { ...hour(2), price: odd },
  ]
  const payees = [
    { account: team, bps: 9750 },
    { account: fund, bps: 250 },
  ]
  await sdk.setPayees(client, { ...on, payees })
  await sdk.setSale(client, { ...on, terms: { ids: [{ from: 3, to: 8 }], maxSold: 4, stages } })
  site.publish('friends.json', friends)

  const page = await open('#/mint', { as: ADA, config: { saleAllowlists: { [season.id]: ['friends.json'] } } })
  const sale = region(page, 'Sale')
  const figure = (scope, name) => scope.locator(`dt:text-is("${name}") + dd`)
  await sees(sale, 'The sale opens on')
  await goTo(start + 660)
  await sees(figure(sale, 'Price'), '0.9 ETH')
  await sees(figure(sale, 'Next price'), /^0\.8 ETH in [5-9]:\d\d$/)
  await sale.getByText('Timetable').click()
  await assertAccessible(page)
  await button(await openToken(page, 'Lantern 0.9 ETH'), 'Buy for 0.9 ETH').click()
  await sees(dialog(page), 'You bought No. 4 for 0.9 ETH.')
  await page.keyboard.press('Escape')
  await sees(figure(sale, 'Left'), /^3$/)
  await sees(sale, 'An account may buy 1 token in this stage, and yours has bought 1.')

  await goTo(hour(1).opens)
  await sees(sale, 'Your account is not on this stage’s allowlist.')
  const friend = await open('#/mint', { as: BEA, config: { server: undefined }, ...phone })
  const buffer = Buffer.from(JSON.stringify(friends))
  await friend.getByLabel('Allowlist file').setInputFiles({ name: 'friends.json', mimeType: '', buffer })
  await button(friend, 'Buy for 0.4 ETH').waitFor()
  await assertAccessible(friend)
  await button(friend, 'Buy for 0.4 ETH').click()
  await sees(friend, 'You bought No. 3 for 0.4 ETH.')

  await goTo(hour(2).opens)
  await sale.getByLabel('How many').fill('3')
  await sees(sale, 'The sale has only 2 tokens left.')
  await sale.getByLabel('How many').fill('2')
  await button(sale, 'Buy 2 for ≈ 0.2 ETH').click()
  await sees(sale, 'You bought No. 5, 6 for')
  await sees(sale, 'The sale is sold out.')
  await page.getByRole('link', { name: 'See the collection' }).click()
  await sees(region(page, 'Activity'), 'Bought Lantern')

  await page.goto(`${site.url}/#/admin`)
  const proceeds = region(page, 'Proceeds')
  await sees(figure(proceeds, 'Raised'), '1.500000000000000014 ETH')
  await page.getByText(/^SaleAdminFacet/).waitFor()
  await assertAccessible(page)
  await page.setViewportSize(phone.viewport)
  await assertAccessible(page)
  await button(proceeds, 'Pay out').click()
  await button(dialog(page), 'Pay out 1.5').click()
  await sees(dialog(page), 'was paid')
  await assertAccessible(page)
  await sees(figure(proceeds, 'Owed'), /^0 ETH$/)
  const balances = await Promise.all([team, fund, diamond].map((address) => client.getBalance({ address })))
  assert.deepEqual(balances, [1_462_500_000_000_000_013n, 37_500_000_000_000_001n, 0n])
})
