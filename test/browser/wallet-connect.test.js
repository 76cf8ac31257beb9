import assert from 'node:assert/strict'
import { test } from 'node:test'
import * as sdk from '../../dist/sdk/index.js'
import { eventually } from '../../dist/server/testing/server.js'
import { assertAccessible, button, dialog, openToken, sees } from './browser.js'
import { startRelay, startRemoteWallet } from './relay.js'
import { NEWCOMER, startWorld } from './world.js'

const world = await startWorld()
const { client, diamond, open } = world
const walletConnect = await startRelay()

test('a phone with no wallet in its browser pairs by WalletConnect, mints, stays connected, and leaves', async (t) => {
  const wallet = await startRemoteWallet(walletConnect, world.clientOf(NEWCOMER))
  t.after(wallet.stop)
  const page = await open('#/', { config: { walletConnect }, viewport: { width: 360, height: 740 } })
  await page.evaluate(() => {
    window.refused = []
    addEventListener('securitypolicyviolation', ({ blockedURI }) => window.refused.push(blockedURI))
  })
  const hasLibrary = () =>
    page.evaluate(() => performance.getEntriesByType('resource').some(({ name }) => name.includes('remote-wallet')))
  async function pair() {
    await button(page, 'WalletConnect').click()
    await page.getByRole('img', { name: 'QR code' }).evaluate((image) => image.decode())
    await assertAccessible(page)
    await wallet.pair(await page.getByRole('link', { name: 'Open wallet' }).getAttribute('href'))
  }
  await button(page, 'Connect').click()
  await button(page, 'WalletConnect').waitFor()
  assert.equal(await hasLibrary(), false)
  wallet.declines = true
  await pair()
  await sees(page, 'You declined in your wallet')
  wallet.declines = false
  await pair()
  await dialog(page).waitFor({ state: 'detached' })
  assert.equal(await hasLibrary(), true)

  const token = await openToken(page, 'Heron')
  wallet.declines = true
  await button(token, 'Mint').click()
  await sees(token, 'You declined in your wallet')
  assert.deepEqual(await page.evaluate(() => window.refused), [])
  wallet.declines = false
  await page.reload()
  await button(await openToken(page, 'Heron'), 'Mint').click()
  await sees(page, 'See the collection')
  assert.equal((await sdk.getHoldings(client, { diamond, account: world.addressOf(NEWCOMER) })).length, 1)

  await page.keyboard.press('Escape')
  await button(page.getByRole('banner'), 'Newcomer').click()
  await button(page, 'Disconnect').click()
  await eventually(() => wallet.sessions().length === 0)
})
