// Chromium, a wallet to inject into its pages, and what the tests ask of a page.
import assert from 'node:assert/strict'
import { existsSync } from 'node:fs'
import { basename, delimiter, join } from 'node:path'
import { after } from 'node:test'
import axe from 'axe-core'
import { chromium } from 'playwright-core'
import { toHex } from 'viem'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']
/** Tests wait on conditions. This only ends a wait that is in vain, however busy the machine. */
const PATIENCE_MS = 120_000

export async function startBrowser() {
  const folders = process.env.PATH.split(delimiter)
  const executablePath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
  assert.ok(executablePath, `These tests need one of these on PATH: ${NAMES.join(', ')}.`)
  const browser = await chromium.launch({ executablePath, args: ['--disable-quic'] })
  after(() => browser.close())
  const newPage = browser.newPage.bind(browser)
  browser.newPage = async (options) => {
    const page = await newPage(options)
    page.setDefaultTimeout(PATIENCE_MS)
    return page
  }
  return browser
}

/** Runs in the page: an EIP-1193 provider whose answers come from the test. */
function installProvider() {
  const listeners = new EventTarget()
  window.ethereum = {
    on: (event, listener) => listeners.addEventListener(event, ({ detail }) => listener(detail)),
    removeListener() {},
    async request({ method, params }) {
      const { result, error } = await window.askWallet(method, params)
      if (error) throw error
      if (method === 'wallet_switchEthereumChain') {
        listeners.dispatchEvent(new CustomEvent('chainChanged', { detail: params[0].chainId }))
      }
      return result
    },
  }
}

/** Gives a page a wallet that signs as `client`. A test may change `chainId` and `declines` on what this returns. */
async function injectWallet(page, client, chainId) {
  const wallet = { chainId, declines: false, connected: false }
  const answers = {
    eth_chainId: () => toHex(wallet.chainId),
    eth_accounts: () => (wallet.connected ? [client.account.address] : []),
    eth_requestAccounts() {
      wallet.connected = true
      return [client.account.address]
    },
    wallet_switchEthereumChain([{ chainId }]) {
      wallet.chainId = Number(chainId)
      return null
    },
    eth_sendTransaction: ([{ to, data, value = 0 }]) => client.sendTransaction({ to, data, value: BigInt(value) }),
  }
  await page.exposeFunction('askWallet', async (method, params) => {
    if (!answers[method]) return { error: { code: 4200, message: `${method} is not supported.` } }
    const asksThePerson = !['eth_chainId', 'eth_accounts'].includes(method)
    if (wallet.declines && asksThePerson) return { error: { code: 4001, message: 'User rejected the request.' } }
    return { result: await answers[method](params) }
  })
  await page.addInitScript(installProvider)
  return wallet
}

/** Goes to a URL. With `client`, the page has that account's wallet, at `page.wallet`, and it is connected. */
export async function connect(page, url, client, chainId = client?.chain.id) {
  if (client) page.wallet = await injectWallet(page, client, chainId)
  await page.goto(url)
  if (!client) return
  await button(page.getByRole('banner'), 'Connect').click()
  await button(page, 'Browser wallet').click()
  await dialog(page).waitFor({ state: 'detached' })
}

/** Adds to `faults` what a page throws, and each of its requests to an origin that is not among `urls`. */
export function watchPage(page, urls, faults) {
  const origins = urls.filter((url) => URL.canParse(url)).map((url) => new URL(url).origin)
  page.on('pageerror', (error) => faults.push(error.message))
  page.on('request', (request) => {
    const { protocol, origin } = new URL(request.url())
    if (protocol !== 'data:' && !origins.includes(origin)) faults.push(`A request to ${request.url()}`)
  })
}

/** Waits until some text is on show in a page, or in a part of one. */
export function sees(scope, text) {
  return scope.getByText(text).filter({ visible: true }).first().waitFor()
}

export function button(scope, name) {
  return scope.getByRole('button', { name })
}

/** Opens a token's dialog. */
export async function openToken(page, name) {
  await button(page, name).last().click()
  return dialog(page)
}

/** The top dialog. */
export function dialog(page) {
  return page.getByRole('dialog').last()
}

let pictures = 0

/** Fails on any finding of axe, and on anything that makes the page scroll sideways. SCREENSHOTS keeps its picture. */
export async function assertAccessible(page) {
  if (process.env.SCREENSHOTS) {
    const path = join(process.env.SCREENSHOTS, `${basename(process.argv[1], '.test.js')}-${++pictures}.png`)
    await page.screenshot({ path, fullPage: (await dialog(page).count()) === 0 })
  }
  await page.evaluate(axe.source)
  const { violations } = await page.evaluate(() => window.axe.run())
  const findings = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))
  assert.deepEqual(findings, [], page.url())
  const tooWide = await page.evaluate(() =>
    [document.documentElement, ...document.querySelectorAll('dialog')].some((box) => box.scrollWidth > box.clientWidth),
  )
  assert.equal(tooWide, false, `${page.url()} scrolls sideways`)
}
