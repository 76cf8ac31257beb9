import assert from 'node:assert/strict'
import { test } from 'node:test'
import { range, svg } from '../../dist/ops/testing/art.js'
import { seasonSettings } from '../../dist/ops/testing/chain.js'
import * as sdk from '../../dist/sdk/index.js'
import { button, openToken, sees } from './browser.js'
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

test('a season of 10,000 tokens fetches only the tokens that are on screen', async () => {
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
  await sees(page, /^Leaf 4$/)
  assert.deepEqual(
    [...fetched].filter((id) => id > 4),
    [],
  )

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
