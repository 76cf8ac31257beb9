// What `stoa dev` runs, on free ports, with a browser to open it in.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import { after, afterEach, beforeEach } from 'node:test'
import { publicActions, testActions } from 'viem'
import { DEFAULT_STORE, LocalStore } from '../../dist/ops/ipfs/store.js'
import { populate } from '../../dist/ops/local/dev/populate.js'
import { startSite } from '../../dist/ops/local/dev/site.js'
import { startLocalStack } from '../../dist/ops/local/stack.js'
import { publishByHand } from '../../dist/ops/testing/art.js'
import { tempFolder } from '../../dist/ops/testing/stoa.js'
import { connect, startBrowser, watchPage } from './browser.js'

/** The parts that Anvil's accounts play. */
export const [OWNER, COLLECTOR_A, COLLECTOR_B, NEWCOMER, OPERATOR, GUARDIAN] = [0, 1, 2, 3, 4, 5]

/** Each test starts from the same chain, and fails if a page throws or calls a host that its config does not name. */
export async function startWorld() {
  const cwd = tempFolder()
  const [browser, site, stack] = await Promise.all([startBrowser(), startSite(), startLocalStack({ folder: cwd })])
  after(() => Promise.all([site.close(), stack.stop()]))
  const { config, seasons } = await populate(stack)
  const client = stack
    .clientOf(OWNER)
    .extend(publicActions)
    .extend(testActions({ mode: 'anvil' }))
  const store = new LocalStore(join(cwd, DEFAULT_STORE))

  let snapshot
  let faults
  beforeEach(async () => {
    faults = []
    snapshot = await client.snapshot()
  })
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()))
    await client.setAutomine(true)
    await client.revert({ id: snapshot })
    assert.deepEqual(faults, [])
  })

  /** Opens a link. With `as`, the page has that account's wallet, at `page.wallet`, and it is connected. */
  async function open(link, { as, chainId = config.chain.id, config: changes, ...context } = {}) {
    const served = { ...config, ...changes }
    site.publish('config.json', served)
    const page = await browser.newPage(context)
    watchPage(page, [site.url, served.chain.rpcUrl, served.gateway, served.server, served.ensRpcUrl], faults)
    await connect(page, new URL(link, site.url).href, as === undefined ? undefined : stack.clientOf(as), chainId)
    return page
  }

  return {
    ...stack,
    cwd,
    site,
    store,
    config,
    seasons,
    client,
    open,
    addressOf: (index) => stack.clientOf(index).account.address,
    /** Puts files in the store as they are, and gives the folder's location. */
    publish: async (files) => `ipfs://${await publishByHand(store, files)}/`,
  }
}
