import assert from 'node:assert/strict'
import { EventEmitter, once } from 'node:events'
import { test } from 'node:test'
import { deploy } from '../../dist/ops/governance/deploy/deploy.js'
import { startGateway } from '../../dist/ops/local/gateway.js'
import { serveLocally } from '../../dist/ops/process/serve.js'
import { seasonSettings } from '../../dist/ops/testing/chain.js'
import { tempFolder } from '../../dist/ops/testing/stoa.js'
import * as sdk from '../../dist/sdk/index.js'
import { assertAccessible, button, dialog, openToken, sees } from './browser.js'
import { COLLECTOR_A, COLLECTOR_B, NEWCOMER, startWorld } from './world.js'

const world = await startWorld()
const { client, config, diamond, open } = world
const [a, b] = [COLLECTOR_A, COLLECTOR_B].map(world.addressOf)

/** A server that is in no config, and notes what it is asked for. */
async function startBystander(t) {
  const asked = []
  const server = await serveLocally('A bystander', 0, ({ url }, response) => {
    asked.push(url)
    response.writeHead(200, { 'access-control-allow-origin': '*' }).end()
  })
  t.after(server.close)
  return { url: server.url, asked }
}

/** A server that drops every connection. */
async function startDeadServer(t) {
  const server = await serveLocally('A dead server', 0, ({ socket }) => socket.destroy())
  t.after(server.close)
  return server
}

for (const [width, colorScheme] of [
  [360, 'light'],
  [1200, 'dark'],
]) {
  test(`every page passes axe and fits ${width} px, in ${colorScheme}`, async () => {
    const page = await open('#/', { colorScheme, viewport: { width, height: 800 } })
    // This diamond has no module, so a call to one would fail.
    const refusals = []
    page.on('response', async (response) => {
      const answer = response.url().startsWith(world.rpcUrl) && (await response.json().catch(() => undefined))
      if (answer?.error) refusals.push(response.request().postData())
    })
    await button(await openToken(page, 'Heron'), 'Connect a wallet').waitFor()
    await assertAccessible(page)
    await button(page, 'Connect a wallet').click()
    await assertAccessible(page)
    for (const [link, text] of [
      ['mint', 'This season’s rewards'],
      ['collection', 'Find a collection'],
      [`collection/${b}`, '3 of 6 rewards'],
      ['compare/0x12', 'is not an address'],
      [`compare/${a}/${b}`, '3 in common'],
      ['admin', 'MintFacet'],
      ['admin/create', 'IPFS location'],
      ['admin/rewards', 'This page needs'],
      ['claim?code=abc', 'not set up to deliver'],
      ['nowhere', 'There is no such page'],
    ]) {
      await page.goto(`${world.site.url}/#/${link}`)
      await sees(page, text)
      await assertAccessible(page)
      assert.equal(await page.getByText(/Live modules|Proceeds|For sale|ERC-721/).count(), 0)
    }
    assert.deepEqual(refusals, [])
  })
}

test('a mint takes only the keyboard, and the focus comes back to the token', async () => {
  const page = await open('#/', { as: NEWCOMER })
  const isFocused = (locator) => locator.evaluate((element) => element === document.activeElement)
  async function tabTo(locator) {
    for (let presses = 0; !(await isFocused(locator)); presses++) {
      assert.ok(presses < 20, `Tab does not reach ${locator}`)
      await page.keyboard.press('Tab')
    }
  }
  const card = button(page, 'Two Koi')
  for (const target of [card, button(dialog(page), 'Mint')]) {
    await tabTo(target)
    await page.keyboard.press('Enter')
  }
  await sees(page, 'See the collection')
  await page.keyboard.press('Escape')
  await dialog(page).waitFor({ state: 'detached' })
  assert.ok(await isFocused(card))
})

test('markup in metadata stays text, a javascript: link is no link, and an SVG runs and fetches nothing', async (t) => {
  const bystander = await startBystander(t)
  const markup = `<img src="${bystander.url}/markup">`
  const script = `<script>fetch('${bystander.url}/script')</script><image href="${bystander.url}/image" width="8" height="8"/>`
  const art = await world.publish({
    'a.svg': `<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8">${script}</svg>`,
  })
  const attributes = [{ trait_type: markup, value: markup }]
  const baseUri = await world.publish({
    '1.json': {
      name: markup,
      description: markup,
      attributes,
      image: `${art}a.svg`,
      external_url: 'javascript:void 0',
    },
    '2.json': { name: 'Elsewhere', image: `${bystander.url}/art.png`, external_url: `${bystander.url}/about` },
  })
  await sdk.createSeason(client, { diamond, settings: seasonSettings({ name: markup, baseUri, tokenCount: 2 }) })

  const page = await open('#/')
  await page.getByRole('heading', { name: markup }).waitFor()
  const token = await openToken(page, markup)
  await token.locator('img').evaluate((image) => image.decode())
  assert.equal(await token.getByText(markup).count(), 4)
  assert.equal(await token.getByRole('link').count(), 0)
  await page.keyboard.press('Escape')
  const other = await openToken(page, 'Elsewhere')
  assert.equal(await other.getByRole('link').getAttribute('href'), `${bystander.url}/about`)
  assert.equal(await other.locator('img').count(), 0)
  assert.deepEqual(bystander.asked, [])
})

test('the browser itself refuses a host that the config does not name', async (t) => {
  const bystander = await startBystander(t)
  const page = await open('#/')
  await sees(page, 'Still Water')
  await assert.rejects(
    page.evaluate((url) => fetch(url), bystander.url),
    /Failed to fetch/,
  )
  assert.deepEqual(bystander.asked, [])
})

test('with the gateway down a collection still shows what is held, and its art comes once the gateway is back', async (t) => {
  const dead = await startDeadServer(t)
  const page = await open(`#/collection/${b}`, { config: { gateway: dead.url } })
  await sees(page, 'The IPFS gateway is not answering')
  await button(page, 'Token 3 Held').waitFor()
  await page.locator('.token .absent').nth(4).waitFor()
  await assertAccessible(page)

  await dead.close()
  t.after((await startGateway(world.store, Number(new URL(dead.url).port))).close)
  await button(page, 'Try again').click()
  await button(page, 'Heron Held').waitFor()
  await page.getByText('not answering').waitFor({ state: 'detached' })
})

test('a chain that is slow shows as loading, and one that is down can be tried again', async () => {
  const page = await open('#/collection')
  const line = new EventEmitter()
  const cut = once(line, 'cut')
  await page.route(`${world.rpcUrl}/`, (route) => cut.then(() => route.abort()))
  await page.getByRole('link', { name: 'Mint' }).click()
  await sees(page, 'Reading the current season')
  line.emit('cut')
  await sees(page, 'Local chain cannot be reached')
  await page.unrouteAll()
  await button(page, 'Try again').click()
  await sees(page, 'Still Water')
})

test('the same build serves another diamond, and says that it has no season', async () => {
  const empty = await deploy({
    rpcUrl: world.rpcUrl,
    cwd: tempFolder(),
    account: client.account,
    yes: true,
    quiet: true,
  })
  const page = await open('#/', { config: { diamond: empty.diamond, testAccounts: undefined } })
  await sees(page, 'No season has begun yet')
  await page.goto(`${world.site.url}/#/admin`)
  await sees(page, 'There is no season yet')
  await button(page, 'Connect').click()
  await sees(page, 'This browser has no wallet')
  assert.equal(await page.getByText('Test accounts').count(), 0)
})

test('a config that is wrong says how', async () => {
  const otherChain = { ...config.chain, id: 1 }
  for (const [changes, message] of [
    [{ version: 2 }, 'has format version 2'],
    [{ gateway: 'ipfs.example' }, '"gateway" is not an http:// or https:// URL'],
    [{ chain: otherChain }, 'test accounts, which are only for chain 31337'],
    [{ chain: otherChain, testAccounts: [] }, 'names chain 1, but its RPC serves chain 31337'],
    [{ diamond: a }, 'There is no such contract at that address'],
  ]) {
    await sees((await open('#/', { config: changes })).getByRole('alert'), message)
  }
})
