import assert from 'node:assert/strict'
import { test } from 'node:test'
import { range, svg } from '../../dist/ops/testing/art.js'
import { seasonSettings } from '../../dist/ops/testing/chain.js'
import { startEns } from '../../dist/ops/testing/ens.js'
import * as sdk from '../../dist/sdk/index.js'
import { assertAccessible, button, openToken, sees } from './browser.js'
import { COLLECTOR_A, COLLECTOR_B, NEWCOMER, startWorld } from './world.js'

const world = await startWorld()
const { client, diamond, open } = world
const [a, b] = [COLLECTOR_A, COLLECTOR_B].map(world.addressOf)
const tall = { viewport: { width: 1200, height: 1800 } }
const season = (page, id) => page.getByRole('region', { name: `Season ${id}` })

/** Each card as `name: status`, once all have their art. */
async function cards(scope) {
  await scope.locator('.token').first().waitFor()
  await scope.locator('.loading').first().waitFor({ state: 'detached' })
  return scope.locator('.token').evaluateAll((all) =>
    all.map((card) =>
      [...card.children]
        .slice(1)
        .map((part) => part.textContent)
        .join(': '),
    ),
  )
}

test('an address’s link shows what it holds and lacks in every season, with no wallet', async () => {
  const page = await open('#/collection', tall)
  await page.getByLabel('Address').fill(` ${b.toLowerCase()} `)
  await page.keyboard.press('Enter')
  await page.waitForURL(`**/#/collection/${b}`)
  assert.deepEqual(await cards(season(page, 2)), [
    'One Drop: Held',
    'Two Koi: Missing',
    'Heron: Held',
    'Lantern: Missing',
    'Lotus at Midnight: Held',
  ])
  await sees(season(page, 2), '3 of 5 rewards')
  await sees(season(page, 1), '3 of 6 rewards')
  await button(page, /^Missing$/).click()
  assert.deepEqual(await cards(season(page, 2)), ['Two Koi: Missing', 'Lantern: Missing'])

  const token = await openToken(page, 'The Long Path')
  assert.deepEqual(await token.getByRole('term').allTextContents(), ['Earned for', 'Practice', 'Element'])
  assert.deepEqual(await token.getByRole('definition').allTextContents(), ['An hour of walking', 'Walking', 'Earth'])
})

test('tokens that came by transfer are shown, and a set still counts once', async () => {
  const sender = world.clientOf(COLLECTOR_A)
  const { address } = world.seasons[1]
  const args = [a, b, [1n, 7n], [1n, 1n], '0x']
  await client.writeContract({
    account: sender.account,
    address,
    abi: sdk.seasonAbi,
    functionName: 'safeBatchTransferFrom',
    args,
  })
  const page = await open(`#/collection/${b}`, tall)
  await button(page, /^Held$/).click()
  assert.deepEqual(await cards(season(page, 2)), [
    'One Drop: Held × 2',
    'Heron: Held',
    'Lotus at Dusk: Held',
    'Lotus at Midnight: Held',
  ])
  await sees(season(page, 2), '3 of 5 rewards')
})

test('an empty collection and a mistyped address each say so', async () => {
  const page = await open(`#/collection/${world.addressOf(NEWCOMER)}`)
  await sees(page, 'Nothing collected yet')
  await button(page, 'Lotus Missing').waitFor()
  await page.goto(`${world.site.url}/#/collection/${b.replace('C', 'c')}`)
  await sees(page, 'has a bad checksum')
})

test('two collectors stand side by side, and different tokens of one set are the same reward', async () => {
  const page = await open(`#/collection/${a}`, tall)
  await page.getByRole('main').getByRole('link', { name: 'Compare' }).click()
  await page.getByLabel('Second address').fill(b)
  await button(page, 'Compare').click()
  await page.waitForURL(`**/#/compare/${a}/${b}`)
  await sees(season(page, 2), '2 in common · 3 held by only one')
  await sees(season(page, 1), '6 of 6 · Complete')
  await button(page, 'Differences').click()
  const side = (name) => cards(season(page, 2).getByRole('list', { name }))
  assert.deepEqual(await side('Collector A'), ['Two Koi: Held', 'Heron: Missing', 'Lantern: Held'])
  assert.deepEqual(await side('Collector B'), ['Two Koi: Missing', 'Heron: Held', 'Lantern: Missing'])
})

test('a reward is shared by a link that shows it only while it is held, and is sent to an ENS name', async () => {
  const ens = await startEns({ 'bea.eth': b })
  const permissions = ['clipboard-read', 'clipboard-write']
  const viewport = { width: 360, height: 740 }
  const page = await open('#/collection', { as: COLLECTOR_A, config: { ensRpcUrl: ens.url }, permissions, viewport })
  const token = await openToken(page, 'Lotus at Dusk')
  await button(token, 'Share').click()
  await sees(token, 'Link copied')
  const friend = await open(await page.evaluate(() => navigator.clipboard.readText()))
  await sees(friend.getByRole('region', { name: 'Reward' }), 'Lotus at Dusk')
  assert.equal(await button(await openToken(friend, 'Lotus at Dusk'), 'Send').count(), 0)

  await button(token, 'Send').click()
  await token.getByLabel('Send to').fill('Bea.eth')
  await button(token, 'Continue').click()
  await sees(token, `To bea.eth ${b}`)
  await assertAccessible(page)
  await button(token, 'Send this token').click()
  await button(page, 'Lotus Missing').waitFor()
  await sees(token, 'Sent to bea.eth')
  assert.equal(await sdk.getBalance(client, { season: world.seasons[1].address, account: b, id: 7 }), 1)
  await friend.reload()
  await button(friend, 'Lotus Missing').waitFor()
  assert.equal(await friend.getByRole('region', { name: 'Reward' }).count(), 0)
})

test('a name is taken in a link, is shown only if it resolves back, and is refused without ENS', async () => {
  const ens = await startEns({ 'zoë.eth': b }, { [a]: 'zoë.eth', [b]: 'zoë.eth' })
  const page = await open(`#/compare/${a}/zoë.eth`, { config: { ensRpcUrl: ens.url } })
  await season(page, 2).getByRole('link', { name: 'zoë.eth' }).waitFor()
  await page.waitForLoadState('networkidle')
  assert.deepEqual(await season(page, 2).getByRole('link').allTextContents(), ['Collector A', 'zoë.eth'])
  await page.goto(`${world.site.url}/#/collection/nobody.eth`)
  await sees(page, '"nobody.eth" has no address in ENS')
  await sees(await open('#/collection/zoë.eth'), 'is a name, and ENS is not set up. Give its address.')
})

/** Half a second of silence, as a WAV file. */
function silence() {
  const header = Buffer.from('RIFF....WAVEfmt ....................data....')
  for (const [offset, value] of Object.entries({
    4: 4036,
    16: 16,
    20: 0x10001,
    24: 8000,
    28: 8000,
    32: 0x80001,
    40: 4000,
  })) {
    header.writeUInt32LE(value, Number(offset))
  }
  return Buffer.concat([header, Buffer.alloc(4000, 128)])
}

test('an animation plays when asked, and one that is a page is never run', async () => {
  const page = await open('#/collection')
  const film = await page.evaluate(async () => {
    const canvas = document.createElement('canvas')
    const recorder = new MediaRecorder(canvas.captureStream())
    const drawing = setInterval(() => canvas.getContext('2d').fillRect(0, 0, 99, 99), 20)
    await new Promise((onstart) => Object.assign(recorder, { onstart }).start())
    const parts = []
    while (new Blob(parts).size < 300) {
      parts.push(
        (await new Promise((ondataavailable) => Object.assign(recorder, { ondataavailable }).requestData())).data,
      )
      await new Promise(requestAnimationFrame)
    }
    clearInterval(drawing)
    return [...new Uint8Array(await new Blob(parts).arrayBuffer())]
  })
  const files = { 'bell.wav': silence(), 'film.webm': Buffer.from(film), 'page.html': '<script>alert(1)</script>' }
  const media = await world.publish({ ...files, 'art.svg': svg('art') })
  const tokens = Object.keys(files).map((name, index) => [
    `${index + 1}.json`,
    { name, image: `${media}art.svg`, animation_url: `${media}${name}` },
  ])
  const baseUri = await world.publish(Object.fromEntries(tokens))
  await sdk.createSeason(client, { diamond, settings: seasonSettings({ baseUri, tokenCount: 3 }) })
  await page.getByRole('link', { name: 'Mint' }).click()

  const bell = await openToken(page, 'bell.wav')
  const played = await bell.locator('video').evaluate((player) => player.play().then(() => player.duration))
  assert.deepEqual([played, await bell.locator('img').count()], [0.5, 1])
  await assertAccessible(page)
  await page.keyboard.press('Escape')
  await (await openToken(page, 'film.webm')).locator('video.art').waitFor()
  await page.keyboard.press('Escape')
  await sees(await openToken(page, 'page.html'), 'cannot be played here')
})

test('a season of 10,000 tokens fetches only its page, and names the tiles that are off screen', async () => {
  const image = `${await world.publish({ 'art.svg': svg('art') })}art.svg`
  // Only the two ends are published, which is all that the page should ask for.
  const ends = [...range(1, 24), ...range(9_985, 10_000)]
  const baseUri = await world.publish(
    Object.fromEntries(ends.map((id) => [`${id}.json`, { name: `Leaf ${id}`, image }])),
  )
  await sdk.createSeason(client, { diamond, settings: seasonSettings({ baseUri, tokenCount: 10_000 }) })

  const page = await open('#/collection', { viewport: { width: 1200, height: 800 } })
  const fetched = new Set()
  page.on('request', (request) => {
    const id = /\/(\d+)\.json$/.exec(request.url())?.[1]
    if (id && request.url().includes(baseUri.slice('ipfs://'.length))) fetched.add(Number(id))
  })
  await page.getByRole('link', { name: 'Mint' }).click()
  await button(page, 'Leaf 24').waitFor()
  assert.equal(await button(page, 'Leaf 24').locator('img').count(), 0)
  assert.equal(Math.max(...fetched), 24)

  await page.getByRole('spinbutton', { name: 'Page' }).fill('417')
  await page.keyboard.press('Enter')
  await sees(page, 'Leaf 9985')
  assert.deepEqual(
    [...fetched].filter((id) => !ends.includes(id)),
    [],
  )

  await page.goto(`${world.site.url}/#/compare/${a}/${b}`)
  await sees(season(page, 3), '0 of 10,000 rewards')
  assert.equal(await season(page, 3).locator('.token').count(), 2 * 24)
})
