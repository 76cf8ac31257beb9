import assert from 'node:assert/strict'
import { test } from 'node:test'
import { formatEther } from 'viem'
import { exampleSeasons } from '../../dist/ops/local/stack.js'
import * as sdk from '../../dist/sdk/index.js'
import { assertAccessible, button, dialog, openToken, sees } from './browser.js'
import { COLLECTOR_A, COLLECTOR_B, NEWCOMER, OPERATOR, startWorld } from './world.js'

const world = await startWorld()
const { client, diamond, open } = world
const newcomer = world.addressOf(NEWCOMER)
const mintButton = (scope) => button(scope, /^Mint( th|$)/)

async function held() {
  return (await sdk.getHoldings(client, { diamond, account: newcomer })).map(({ seasonId, id }) => [seasonId, id])
}

test('an open mint goes through the wallet, and the token joins the collection', async () => {
  const page = await open('#/', { as: NEWCOMER })
  await mintButton(await openToken(page, 'Heron')).click()
  await page.getByRole('link', { name: 'See the collection' }).click()
  await button(page, 'Heron Held').waitFor()
  assert.deepEqual(await held(), [[2, 3]])
})

test('the fee that is shown before a mint is near what it then costs, and an empty account is told', async () => {
  const page = await open('#/', { as: NEWCOMER })
  const token = await openToken(page, 'Heron')
  const shown = Number(/about ([\d.]+) ETH/.exec(await token.getByText(/network fee: about/).textContent())[1])
  const before = await client.getBalance({ address: newcomer })
  await mintButton(token).click()
  await sees(token, 'See the collection')
  const paid = Number(formatEther(before - (await client.getBalance({ address: newcomer }))))
  assert.ok(shown > paid * 0.7 && shown < paid * 1.5, `${shown} was shown, and ${paid} paid.`)
  await page.keyboard.press('Escape')
  await client.setBalance({ address: newcomer, value: 0n })
  await sees(await openToken(page, 'Lantern'), 'Your account has 0 ETH')
})

test('a missing reward is minted from the collection, and the rest of its set then looks used', async () => {
  const page = await open('#/collection', { as: NEWCOMER })
  await sees(await openToken(page, 'Cairn Missing'), 'This is not the current season')
  await page.keyboard.press('Escape')
  await mintButton(await openToken(page, 'Lotus Missing')).click()
  await sees(dialog(page), 'See the collection')
  assert.deepEqual(await held(), [[2, 5]])
  await page.goto(`${world.site.url}/#/mint`)
  await button(page, 'Lotus at Dawn Held').waitFor()
  await button(page, 'Lotus at Dusk Set already used').waitFor()
  assert.equal(await page.locator('.pale').count(), 3)
  await assertAccessible(page)
})

test('on a phone, a token’s Mint button is in view without scrolling', async () => {
  const viewport = { width: 360, height: 640 }
  const page = await open('#/', { as: NEWCOMER, viewport })
  const token = await openToken(page, 'Heron')
  await sees(token, 'Body scan')
  const { y, height } = await mintButton(token).boundingBox()
  assert.ok(y + height < viewport.height, `The button ends at ${y + height} px.`)
})

test('a test account mints with no wallet, and stays connected after a reload', async () => {
  const page = await open('#/')
  await button(await openToken(page, 'Two Koi'), 'Connect a wallet').click()
  await button(dialog(page), 'Newcomer').click()
  await mintButton(dialog(page)).click()
  await sees(page, 'See the collection')
  assert.deepEqual(await held(), [[2, 2]])
  await page.reload()
  await button(page.getByRole('banner'), 'Newcomer').waitFor()
})

test('a token that cannot be minted says why, and has no button', async () => {
  const page = await open('#/', { as: COLLECTOR_A })
  async function assertRefused(name, reason) {
    await sees(await openToken(page, name), reason)
    assert.equal(await mintButton(page).count(), 0)
    await page.keyboard.press('Escape')
  }
  await assertRefused('One Drop', 'has already minted this token')
  await assertRefused('Lotus at Dawn', 'has already minted another token of this set')
  await sdk.setMintWindow(client, { diamond, seasonId: 2, opens: 4_000_000_000 })
  await page.reload()
  await assertRefused('Heron', /Minting opens on .*2096/)
  await sdk.pause(client, { diamond })
  await page.reload()
  await assertRefused('Heron', 'Minting is paused')
})

test('a wallet on another network is asked to switch before it can mint', async () => {
  const page = await open('#/', { as: NEWCOMER, chainId: 1 })
  const token = await openToken(page, 'Heron')
  await sees(token, 'Your wallet is on another network')
  assert.equal(await mintButton(token).count(), 0)
  await button(token, 'Switch to Local chain').click()
  await mintButton(token).click()
  await sees(token, 'See the collection')
})

test('declining in the wallet sends nothing, and the mint can be tried again', async () => {
  const page = await open('#/', { as: NEWCOMER })
  const token = await openToken(page, 'Heron')
  page.wallet.declines = true
  await mintButton(token).click()
  await sees(token, 'You declined in your wallet')
  assert.deepEqual(await held(), [])
  page.wallet.declines = false
  await mintButton(token).click()
  await sees(token, 'See the collection')
})

test('a mint shows as pending until it is mined, and gives the reason if it then reverts', async () => {
  const page = await open('#/', { as: NEWCOMER })
  const token = await openToken(page, 'Heron')
  await client.setAutomine(false)
  await mintButton(token).click()
  await sees(token, 'Waiting for the chain')
  await sees(token, /Transaction 0x[0-9a-f]{64}/)
  assert.equal(await mintButton(token).count(), 0)

  const outbid = { gas: 100_000n, maxPriorityFeePerGas: 10n ** 11n, maxFeePerGas: 10n ** 12n }
  await client.sendTransaction({ ...sdk.pause.call({ diamond }), ...outbid })
  await client.mine({ blocks: 1 })
  await sees(token.getByRole('alert'), 'The transaction reverted. Stoa Seasons is paused')
  await assertAccessible(page)
  assert.deepEqual(await held(), [])
})

async function voucherSeason() {
  const signer = world.clientOf(OPERATOR).account
  const { season } = await world.launch(exampleSeasons.first, { rule: 'voucher', signer: signer.address })
  const terms = { chainId: 31337, season: season.address, account: newcomer, ids: [2, 4], deadline: 4_000_000_000 }
  return async (changes, by = signer) =>
    sdk.voucherLink(world.site.url, await sdk.signVoucher(by, { ...terms, ...changes }))
}

test('a voucher link mints to its account whoever sends it, and only once', async () => {
  const linkOf = await voucherSeason()
  const page = await open(await linkOf(), { as: COLLECTOR_B })
  await sees(page, 'The Long Path')
  await assertAccessible(page)
  await mintButton(page).click()
  await sees(page, 'See the collection')
  assert.deepEqual(await held(), [
    [3, 2],
    [3, 4],
  ])
  await page.reload()
  await sees(page, 'has already minted token 2')
})

test('a voucher that cannot be used says why', async () => {
  const linkOf = await voucherSeason()
  const page = await open('#/', { as: NEWCOMER })
  await sees(await openToken(page, 'Cairn'), 'earned in the app')
  for (const [link, reason] of [
    [await linkOf({ deadline: 1 }), 'The voucher expired'],
    [await linkOf({}, world.clientOf(NEWCOMER).account), 'did not sign this voucher'],
    [await linkOf({ chainId: 1 }), 'The voucher is for chain 1,'],
    [await linkOf({ season: diamond }), 'not a season of this site'],
    [(await linkOf()).slice(0, -20), 'damaged or cut short'],
  ]) {
    await page.goto(link)
    await sees(page, reason)
    assert.equal(await mintButton(page).count(), 0)
  }
})

const allowlist = sdk.buildAllowlist([
  { account: newcomer, ids: [5] },
  { account: world.addressOf(COLLECTOR_A), ids: [1, 2] },
])
const allowlistSeason = () => world.launch(exampleSeasons.first, { rule: 'allowlist', allowlistRoot: allowlist.root })

test('the allowlist that the config names lets a listed account mint, and tells another that it is not listed', async () => {
  await allowlistSeason()
  world.site.publish('lists/3.json', allowlist)
  const config = { allowlists: { 3: 'lists/3.json' } }
  await sees(await open('#/', { as: COLLECTOR_B, config }), 'is not on this season’s allowlist')
  const page = await open('#/', { as: NEWCOMER, config })
  await mintButton(page).click()
  await sees(page, 'See the collection')
  await assertAccessible(page)
  assert.deepEqual(await held(), [[3, 5]])
})

test('a person can load the allowlist from a file, and is told when it is the wrong one', async () => {
  await allowlistSeason()
  const page = await open('#/', { as: NEWCOMER })
  const load = (text) =>
    page.getByLabel('Allowlist file').setInputFiles({ name: 'list.json', mimeType: '', buffer: Buffer.from(text) })
  await load('account,ids')
  await sees(page, 'list.json is not JSON')
  await load(Buffer.from('\ufeff{}', 'utf16le'))
  await sees(page, 'list.json is not UTF-8')
  await load(JSON.stringify(sdk.buildAllowlist([{ account: newcomer, ids: [6] }])))
  await sees(page, 'not the one that the season uses now')
  await load(`\ufeff${JSON.stringify(allowlist)}`)
  await mintButton(page).click()
  await sees(page, 'See the collection')
  assert.deepEqual(await held(), [[3, 5]])
})
