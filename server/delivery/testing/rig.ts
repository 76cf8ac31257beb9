import { after, test } from 'node:test'
import { getRequestListener } from '@hono/node-server'
import { parseAbiItem, zeroAddress } from 'viem'
import { anvilKey } from '../../../ops/process/anvil.js'
import { serveLocally } from '../../../ops/process/serve.js'
import { accounts, addSeason, andRevert, startDiamond } from '../../../ops/testing/chain.js'
import { startEns } from '../../../ops/testing/ens.js'
import { startProxy, until } from '../../../ops/testing/rpc-proxy.js'
import { rewardsClient } from '../../../sdk/rewards/client.js'
import { createApp } from '../../app.js'
import { testContext } from '../../testing/context.js'
import { readConfig } from '../config.js'
import { runDelivery } from '../start.js'
import { openStore } from '../store/open.js'
import { addressOf } from './wallets.js'

export const [SIGNER, PAYER] = [6, 7]
export const KEYS = {
  STOA_API_KEY: 'the-token-of-the-backend',
  STOA_SIGNER_KEY: anvilKey(SIGNER),
  STOA_PRIVATE_KEY: anvilKey(PAYER),
}
export const LOTUS = { name: 'Lotus', from: 5, to: 8 }
export const VOUCHER_SEASON = { rule: 'voucher', signer: accounts[SIGNER].address, sets: [{ from: 5, to: 8 }] }

const TRANSFER = parseAbiItem(
  'event TransferSingle(address indexed operator, address indexed from, address indexed to, uint256 id, uint256 value)',
)

/** Every mint of a season, from the chain's logs. */
export async function mintsOf({ client }, season) {
  const logs = await client.getLogs({
    address: season.address,
    event: TRANSFER,
    args: { from: zeroAddress },
    fromBlock: 0n,
  })
  return logs.map(({ args, transactionHash }) => ({ account: args.to, id: Number(args.id), transactionHash }))
}

const reader = { read: async () => Buffer.from(JSON.stringify({ sets: [LOTUS] })) }

/**
 * A chain with a voucher season, and a database (PGlite, unless `databaseUrl` is given), which tests share.
 * - `rig.test(name, work)` is a test that starts with empty tables, and leaves the chain as it was.
 * - `rig.serve(env, overrides)` runs delivery in this process until the test ends. `overrides` are of its service.
 * - `rig.rounds(n)` waits until the sender has made n more whole rounds.
 * - `rig.fault` is that of `startProxy`, between delivery and the chain.
 */
export async function startRig(databaseUrl) {
  const chain = await startDiamond({ modules: ['erc721', 'onchain', 'sales'] })
  const season = await addSeason(chain, VOUCHER_SEASON)
  const ens = await startEns({ 'ada.eth': addressOf('ada.eth') })
  const rig = { chain, season, ens, fault: undefined }
  let rounds = 0
  const rpcUrl = await startProxy(chain.url, (request, forward) => {
    if (request.method === 'eth_getBalance') rounds++
    return rig.fault?.(request, forward)
  })
  rig.rounds = (count) => {
    const goal = rounds + count + 1
    return until(() => rounds >= goal)
  }
  const options = { rpcUrl, ensRpcUrl: ens.url, env: { STOA_DATABASE_URL: databaseUrl } }
  const context = await testContext(chain, options)
  const store = await openStore(context, databaseUrl && 'the-secret-of-the-tests')
  after(() => store.database.close())
  const running = []

  async function serve(env = {}, { config: tuning, chainOptions, ...overrides } = {}) {
    const context = { ...(await testContext(chain, { ...options, ...chainOptions })), reader }
    const read = await readConfig(context, { env: { ...KEYS, ...env }, appUrl: 'https://app.example.org/rewards/' })
    const config = { ...read, pollMs: 20, batchWaitMs: 0, repriceMs: 300, ...tuning }
    const part = await runDelivery({ ...context, ...store, config, ...overrides })
    running.push(part)
    const app = createApp(context, { delivery: part.routes })
    const server = { url: 'http://localhost', fetch: (url, init) => app.request(url, init) }
    const rewards = rewardsClient({ ...server, apiKey: KEYS.STOA_API_KEY })
    /** Waits until a reward has this status or cause, and gives it. */
    const becomes = ({ id }, state) =>
      until(async () => {
        const reward = await rewards.get(id)
        return (reward.status === state || reward.cause === state) && reward
      })
    /** Puts it on a port of its own, and gives the URL. */
    async function listen() {
      const { url, close } = await serveLocally(
        'The server',
        0,
        getRequestListener(app.fetch, { overrideGlobalObjects: false }),
      )
      running.push({ stop: close })
      return url
    }
    return { ...part, listen, app, server, rewards, becomes, logged: context.logged }
  }

  /** The database, for `overrides`, with the text of each query that is made outside a transaction. */
  rig.watchDatabase = () => {
    const queries = []
    const watch = (session) => ({
      ...session,
      query(text, values) {
        queries.push(text)
        return session.query(text, values)
      },
    })
    const tryLead = () => store.database.tryLead().then((lead) => lead && watch(lead))
    return { queries, database: { ...watch(store.database), tryLead } }
  }

  function rigTest(name, work) {
    test(name, (t) =>
      andRevert(chain, async () => {
        // Anvil's revert leaves the next base fee as the last test had it.
        await chain.client.setNextBlockBaseFeePerGas({ baseFeePerGas: (await chain.client.getBlock()).baseFeePerGas })
        await store.database.query('truncate rewards, earned, requests, batches, mints, webhooks, promised, levels')
        await store.database.query('update service set report = null, reported_at = now()')
        try {
          await work(t)
        } finally {
          rig.fault = undefined
          await Promise.all(running.splice(0).map((part) => part.stop()))
        }
      }),
    )
  }

  return Object.assign(rig, { store, context, serve, test: rigTest, mints: () => mintsOf(chain, season) })
}
