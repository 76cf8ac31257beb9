// The pages that need the server, all against one `stoa dev`. Its chain only moves on, so each test has its own people.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, test } from 'node:test'
import { createWalletClient, http, publicActions, testActions } from 'viem'
import { foundry } from 'viem/chains'
import { startEns } from '../../dist/ops/testing/ens.js'
import { tempFolder } from '../../dist/ops/testing/stoa.js'
import * as sdk from '../../dist/sdk/index.js'
import { addressOf, wallets } from '../../dist/server/delivery/testing/wallets.js'
import { eventually } from '../../dist/server/testing/server.js'
import { assertAccessible, button, dialog, openToken, sees, startBrowser, watchPage } from './browser.js'
import { FREE_PORTS, startDev } from './dev.js'

const [ada, bea] = ['ada', 'bea'].map(addressOf)
const ens = await startEns({ 'ada.eth': ada, 'bea.eth': bea })
const [browser, dev] = await Promise.all([startBrowser(), startDev(FREE_PORTS, { env: { STOA_ENS_RPC_URL: ens.url } })])
const { diamond, serverUrl, apiKey } = dev
const [owner, a, b, newcomer] = dev.testAccounts.map(({ address }) => address)
const clientOf = (account) =>
  createWalletClient({ account, chain: foundry, transport: http(dev.rpcUrl), pollingInterval: 100 })
const client = clientOf(owner)
  .extend(publicActions)
  .extend(testActions({ mode: 'anvil' }))
const rewards = sdk.rewardsClient({ url: serverUrl, apiKey })
const phone = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true }
const region = (page, name) => page.getByRole('region', { name, exact: true })
const indexed = () => eventually(async () => (await fetch(`${serverUrl}/ready`)).ok)

const faults = []
afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()))
  assert.deepEqual(faults.splice(0), [])
})

async function open(link, context) {
  const page = await browser.newPage(context)
  watchPage(page, [dev.url, dev.rpcUrl, dev.gateway, serverUrl], faults)
  await page.goto(new URL(link, dev.url).href)
  return page
}

async function claim(page, account) {
  await page.getByLabel('Wallet address').fill(account)
  await button(page, 'Claim reward').click()
}

test('one HTTP call gives a link, which on a phone ends with the reward in a collection, and is then used', async () => {
  const response = await fetch(`${serverUrl}/v1/rewards`, {
    method: 'POST',
    headers: { authorization: `Bearer ${apiKey}`, 'idempotency-key': 'first', 'content-type': 'application/json' },
    body: '{"person":"ada","set":"Lotus"}',
  })
  const { claimUrl, claimCode, ids } = await response.json()
  const page = await open(claimUrl, phone)
  page.on('request', (request) => request.url().includes(claimCode) && faults.push('The code is in a URL.'))
  const name = await page.getByRole('heading', { name: /^Lotus at/ }).textContent()
  await page.locator('.prize img').evaluate((image) => image.decode())
  await assertAccessible(page)
  const { y, height } = await button(page, 'Claim reward').boundingBox()
  assert.ok(y + height < phone.viewport.height, `The button ends at ${y + height} px.`)

  await claim(page, '0x12')
  await sees(page, 'is not an address')
  await claim(page, 'nobody.eth')
  await sees(page, 'has no address in ENS')
  await page.getByLabel('Wallet address').fill('ada.eth')
  await sees(page, `ada.eth is ${ada}`)
  await button(page, 'Claim reward').click()
  await sees(region(page, 'Reward'), 'Your reward has arrived')
  await sees(region(page, 'Season 2'), name)
  await page.getByRole('heading', { name: 'ada.eth' }).waitFor()
  await assertAccessible(page)
  assert.deepEqual(
    (await sdk.getHoldings(client, { diamond, account: ada })).map(({ id }) => id),
    ids,
  )

  await page.getByRole('link', { name: 'Collection', exact: true }).click()
  await sees(region(page, 'Season 2'), name)
  await page.goto((await rewards.send({ person: 'ada again', ids: [1] })).claimUrl)
  await button(page, 'Use ada.eth again').click()
  assert.equal(await page.getByLabel('Wallet address').inputValue(), ada)

  const again = await open(claimUrl, phone)
  await sees(again, 'This reward has been claimed')
  await assertAccessible(again)
  await again.getByRole('link', { name: 'See the collection' }).click()
  await sees(region(again, 'Reward'), name)
})

test('a connected wallet claims, and the page says why the reward waits, also after a reload', async () => {
  const { claimUrl } = await rewards.send({ person: 'new', ids: [2, 3] })
  await sdk.pause(client, { diamond })
  try {
    const page = await open(claimUrl, { colorScheme: 'dark' })
    await button(page, 'Or connect a wallet').click()
    await button(dialog(page), 'Newcomer').click()
    await button(page, 'Claim for Newcomer').click()
    await sees(page, 'Minting is paused. Your reward is kept for you')
    await assertAccessible(page)
    await page.reload()
    await sees(region(page, 'Delivery'), newcomer)
    await sdk.unpause(client, { diamond })
    await sees(region(page, 'Reward'), 'Two Koi, and 1 more')
  } finally {
    if ((await sdk.getStatus(client, { diamond })).paused) await sdk.unpause(client, { diamond })
  }
})

test('a reward that one wallet cannot have goes to another, by the same link', async () => {
  const page = await open((await rewards.send({ person: 'bea', ids: [1] })).claimUrl, phone)
  await claim(page, a)
  await sees(page, 'This wallet has already minted this token. The reward is still yours')
  await assertAccessible(page)
  await claim(page, bea.toLowerCase())
  await sees(region(page, 'Reward'), 'One Drop')
})

test('a link that is wrong, cancelled or taken meanwhile says so, and a server that is away can be tried again', async () => {
  const [cancelled, taken] = await Promise.all(['cy', 'di'].map((person) => rewards.send({ person, ids: [2] })))
  await rewards.cancel(cancelled.id)
  const page = await open(cancelled.claimUrl, phone)
  await sees(page, 'This reward was cancelled')
  await page.goto(taken.claimUrl.slice(0, -3))
  await sees(page, 'This link leads to no reward')
  await assertAccessible(page)

  await page.route(`${serverUrl}/**`, (route) => route.abort())
  await page.goto(taken.claimUrl)
  await sees(page.getByRole('alert'), 'cannot be reached')
  await page.unrouteAll()
  await button(page, 'Try again').click()
  await sees(page, 'You have earned a reward')
  await sdk.claimReward({ url: serverUrl }, { code: taken.claimCode, account: addressOf('di') })
  await claim(page, bea)
  await sees(page, 'This reward has been claimed')
})

test('the Rewards page asks for the key, shows failures and gas, sends again, and keeps no key', async () => {
  const account = addressOf('refuses')
  await client.setCode({ address: account, bytecode: wallets.refuses })
  const person = '<b>eve</b>'
  const { id } = await rewards.send({ person, account, ids: [4] })
  await eventually(async () => (await rewards.get(id)).status === 'skipped')
  const page = await open('#/admin/rewards')
  async function enter(key) {
    await page.getByLabel('API key').fill(key)
    await button(page, 'Show rewards').click()
  }
  await enter('wrong')
  await sees(page, 'does not know this key')
  await enter(apiKey)
  await sees(region(page, 'Gas and sender'), /^0\.00\d+ ETH$/)
  await sees(region(page, 'Rewards'), person)
  await assertAccessible(page)
  await page.setViewportSize(phone.viewport)
  await button(page, '1 skipped').click()
  await sees(page, 'This wallet refused the token')
  assert.equal(await region(page, 'Rewards').getByRole('listitem').count(), 1)
  await assertAccessible(page)

  await client.setCode({ address: account, bytecode: wallets.accepts })
  await button(page, 'Send again').click()
  await sees(page, 'There is no skipped reward')
  await eventually(async () => (await rewards.get(id)).status === 'delivered')
  const kept = await page.evaluate(async () =>
    JSON.stringify([localStorage, sessionStorage, location.href, await (await fetch('config.json')).json()]),
  )
  assert.ok(!kept.includes(apiKey))
  await page.reload()
  await page.getByLabel('API key').waitFor()
})

test('stoa dev shows a collector’s history, dates, how many hold a token, and thumbnails', async () => {
  const season = dev.seasons[0].address
  await sdk.transfer(clientOf(a), { season, from: a, to: b, id: 3 })
  await sdk.transfer(clientOf(b), { season, from: b, to: bea, id: 5 })
  await sdk.burn(clientOf(b), { season, account: b, id: 1 })
  await indexed()
  const page = await open(`#/collection/${b}`, { timezoneId: 'UTC', locale: 'en-US' })
  const feed = region(page, 'Activity')
  for (const text of ['Burned First Breath', 'to bea.eth', 'Received Morning Tea', 'Earned Heron'])
    await sees(feed, text)
  assert.deepEqual((await feed.locator('li p').allTextContents()).slice(0, 3), [
    'Burned First Breath',
    'Sent Open Circle to bea.eth',
    'Received Morning Tea from Collector A',
  ])
  const [{ earnedAt }] = (await sdk.serverClient({ url: serverUrl }).holdings({ account: b, seasonId: 2 })).items
  const day = new Date(earnedAt).toLocaleDateString('en-US', { dateStyle: 'medium', timeZone: 'UTC' })
  const tile = button(page, `One Drop Earned ${day}`)
  await tile.scrollIntoViewIfNeeded()
  const thumbnail = tile.locator('img')
  assert.equal(await thumbnail.evaluate((image) => image.decode().then(() => new URL(image.src).origin)), serverUrl)
  await button(page, 'Morning Tea Received').waitFor()
  await assertAccessible(page)
  await sees(await openToken(page, 'Cairn'), 'Held by 2 of the season’s 3 collectors')

  await page.setViewportSize(phone.viewport)
  await page.goto(`${dev.url}/#/collection/${a}`)
  await button(feed, 'Next').click()
  await sees(feed, 'Earned First Breath')
  assert.equal(await feed.getByRole('listitem').count(), 3)
  await page.goto(`${dev.url}/#/collection/${owner}`)
  await sees(feed, 'Nothing has happened yet')
  await assertAccessible(page)
})

test('with the server away a collection still shows, with art from the gateway', async () => {
  const page = await open('#/collection', phone)
  await page.route(`${serverUrl}/**`, (route) => route.abort())
  await page.goto(`${dev.url}/#/collection/${b}`)
  await button(page, 'One Drop Held').scrollIntoViewIfNeeded()
  await button(page, 'One Drop Held').locator(`img[src^="${dev.gateway}"]`).waitFor()
  await sees(region(page, 'Activity'), 'cannot be reached')
  await assertAccessible(page)
  await indexed()
  await page.unrouteAll()
  await button(page, 'Try again').click()
  await sees(region(page, 'Activity'), 'Earned Heron')
})

test('the panel charts mints by day, and lists each token’s holders', async () => {
  await client.increaseTime({ seconds: 3 * 86_400 })
  await sdk.airdrop(client, { diamond, seasonId: 2, rows: [ada, bea].map((account) => ({ account, id: 4 })) })
  const api = sdk.serverClient({ url: serverUrl })
  const head = Number(await client.getBlockNumber({ cacheTime: 0 }))
  await eventually(async () => (await api.status().catch(() => undefined))?.block >= head)
  const { minted } = await api.season({ seasonId: 2 })
  const page = await open('#/admin')
  await page.getByRole('link', { name: 'Activity' }).click()
  const days = page.getByRole('img', { name: `${minted} mints in 14 days` }).locator('[title]')
  assert.match(await days.last().getAttribute('title'), /: 2 mints$/)
  assert.match(await days.nth(12).getAttribute('title'), /: 0 mints$/)
  const row = (name) => region(page, 'Holders by token').getByRole('listitem').filter({ hasText: name })
  await row('Lantern').waitFor()
  await assertAccessible(page)
  await button(row('Lantern'), /holders/).click()
  await dialog(page).getByRole('link', { name: 'ada.eth' }).waitFor()
  await page.keyboard.press('Escape')
  await page.setViewportSize(phone.viewport)
  await page.getByLabel('Season').selectOption('1')
  await button(row('Cairn'), '2 holders').waitFor()
  await assertAccessible(page)
})

test('the server’s own /docs tries a route, and its / shows a collection', async () => {
  await indexed()
  const page = await open(`${serverUrl}/docs`)
  const route = page.locator('#operations-Seasons-listSeasons')
  await route.getByText('/v1/seasons').click()
  await button(route, 'Try it out').click()
  await button(route, 'Execute').click()
  await sees(route, 'Still Water')
  await page.goto(`${serverUrl}/#/collection/${a}`)
  await sees(region(page, 'Activity'), 'Earned Two Koi')
})

test('the types of the queries are those of the server’s schema', () => {
  const fresh = join(tempFolder(), 'schema.d.ts')
  execFileSync('node_modules/.bin/gql.tada', [
    'generate',
    'output',
    '--tsconfig',
    'app/tsconfig.json',
    '--output',
    fresh,
  ])
  const isFresh = readFileSync(fresh, 'utf8') === readFileSync('app/src/generated/schema.d.ts', 'utf8')
  assert.ok(isFresh, 'Run `npm run graphql:types`.')
})
