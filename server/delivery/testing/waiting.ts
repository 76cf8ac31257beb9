import assert from 'node:assert/strict'
import { parseEther } from 'viem'
import { accounts, addSeason } from '../../../ops/testing/chain.js'
import { until } from '../../../ops/testing/rpc-proxy.js'
import { pause, unpause } from '../../../sdk/access/govern.js'
import { claimReward } from '../../../sdk/rewards/client.js'
import { closeSeason, setCurrentSeason, setMintWindow, setSigner } from '../../../sdk/seasons/run-season.js'
import { startBackend } from './backend.js'
import { mintsOf, PAYER, SIGNER, VOUCHER_SEASON } from './rig.js'
import { counted, many, pooled } from './sending.js'
import { addressOf, wallets } from './wallets.js'

/** That nothing promised is lost, and that the backend hears of it. */
export function waitingTests(rig) {
  const { test, serve, chain, season } = rig
  const { client, diamond } = chain
  const on = { diamond, seasonId: season.id }
  const fund = (ether) => client.setBalance({ address: accounts[PAYER].address, value: parseEther(ether) })
  const sign = (index) => setSigner(client, { ...on, signer: accounts[index].address })
  const scrape = async ({ app }) => (await app.request('/metrics')).text()

  test('whatever holds the queue, rewards wait, the status and the metrics say why, and they resume', async () => {
    const server = await serve({}, { config: { batchWaitMs: 3_600_000, batchSize: 2 } })
    const later = Math.floor(Date.now() / 1000) + 86_400
    const stops = [
      ['paused', () => pause(client, on), () => unpause(client, on)],
      ['not-open-yet', () => setMintWindow(client, { ...on, opens: later }), () => setMintWindow(client, on)],
      ['no-gas-money', () => fund('0'), () => fund('1')],
      ['node-down', () => (rig.fault = () => 403), () => (rig.fault = undefined)],
    ]
    for (const [n, [cause, stop, resume]] of stops.entries()) {
      await stop()
      const [{ reward }] = await server.rewards.sendMany(many(2, 2 * n))
      assert.equal((await server.becomes(reward, cause)).status, 'queued')
      assert.equal((await server.rewards.status()).waiting.cause, cause)
      const metrics = await until(async () => {
        const text = await scrape(server)
        return text.includes(`{cause="${cause}"} 1`) && text.includes('{status="queued"} 2') && text
      })
      assert.deepEqual(metrics.match(/^stoa_delivery_waiting.* 1$/gm), [`stoa_delivery_waiting{cause="${cause}"} 1`])
      await resume()
      await server.becomes(reward, 'delivered')
    }
    await until(async () => !(await server.rewards.status()).waiting)
  })

  test('scrapes of the metrics share one count of the rewards', async () => {
    const { database, queries } = rig.watchDatabase()
    const server = await serve({}, { database, config: { pollMs: 3_600_000 } })
    for (let n = 0; n < 3; n++) assert.match(await scrape(server), /^stoa_rewards{status="queued"} 0$/m)
    assert.equal(queries.filter((text) => text.includes('from rewards group by')).length, 1)
  })

  test('a sender that waits for its node keeps its session from going silent, and then blames the node', async () => {
    const { database, queries } = rig.watchDatabase()
    const { rewards } = await serve({}, { database })
    let [isWaiting, answer] = [false]
    const answered = new Promise((resolve) => (answer = resolve))
    rig.fault = ({ method }) => {
      if (method !== 'eth_getBalance') return undefined
      isWaiting = true
      return answered
    }
    await until(() => isWaiting)
    queries.length = 0
    await until(() => queries.length >= 2).finally(() => answer(403))
    await until(async () => (await rewards.status()).waiting?.cause === 'node-down')
  })

  test('a batch that a pause overtakes goes again afterwards', async () => {
    await client.setAutomine(false)
    const server = await serve({}, { config: { repriceMs: 3_600_000 } })
    const reward = await server.rewards.send(many(1)[0])
    await pooled(chain, 1)
    await client.sendTransaction({ ...pause.call(on), maxPriorityFeePerGas: 10n ** 11n, maxFeePerGas: 10n ** 12n })
    await client.mine({ blocks: 1 })
    await client.setAutomine(true)
    await server.becomes(reward, 'queued')
    await unpause(client, on)
    await server.becomes(reward, 'delivered')
  })

  test('the daily budget caps what is spent, and a later day goes on', async () => {
    const server = await serve({ STOA_DAILY_BUDGET: '0.003' })
    await server.rewards.sendMany(many(100))
    await until(async () => (await server.rewards.status()).waiting?.cause === 'budget-spent')
    const { counts, gas } = await server.rewards.status()
    const spent = parseEther('10000') - (await client.getBalance({ address: accounts[PAYER].address }))
    assert.ok(counts.delivered > 0 && counts.queued > 0 && spent <= parseEther('0.003'))
    assert.equal(gas.spentToday, String(spent))
    await rig.store.database.query(`update batches set signed_at = now() - interval '25 hours'`)
    await until(async () => (await server.rewards.status()).counts.delivered > counts.delivered)
  })

  test('a change of signer or season holds rewards, which resume when it is undone', async () => {
    const server = await serve()
    const links = await Promise.all(['a', 'b'].map((person) => server.rewards.send({ person, ids: [1] })))
    const changes = [
      ['wrong-signer', () => sign(1), () => sign(SIGNER)],
      ['season-not-current', () => addSeason(chain, VOUCHER_SEASON), () => setCurrentSeason(client, on)],
    ]
    for (const [n, [cause, change, undo]] of changes.entries()) {
      await change()
      await claimReward(server.server, { code: links[n].claimCode, account: addressOf(n) })
      await server.becomes(links[n], cause)
      await undo()
      await server.becomes(links[n], 'delivered')
    }
  })

  test('closing a season fails its rewards aloud, and moving honours them, with the same link', async (t) => {
    const backend = await startBackend()
    t.after(backend.close)
    const server = await serve(backend.env)
    const { rewards } = server
    const [link, other] = await Promise.all(['a', 'b'].map((person) => rewards.send({ person, ids: [1] })))
    await assert.rejects(rewards.move(link.id, { ids: [2] }), { code: 'same-season' })
    await closeSeason(client, on)
    await counted(server, 'failed', 2)
    await until(() => backend.taken.length === 2)
    assert.deepEqual(
      backend.taken.map(({ type, data }) => `${type} ${data.cause}`),
      Array(2).fill('reward.failed season-closed'),
    )
    assert.equal((await rewards.status()).outstanding[0].failed, 2)

    const next = await addSeason(chain, VOUCHER_SEASON)
    await until(async () => (await rewards.sendMany([{ person: 'b', ids: [2] }]))[0].reward)
    await assert.rejects(rewards.move(other.id, { ids: [2] }), { code: 'already-earned' })
    assert.equal((await rewards.move(link.id, { ids: [2] })).claimUrl, link.claimUrl)
    await assert.rejects(rewards.send({ person: 'a', ids: [2] }), { status: 409 })
    await claimReward(server.server, { code: link.claimCode, account: addressOf(1) })
    await server.becomes(link, 'delivered')
    assert.deepEqual(
      (await mintsOf(chain, next)).map(({ id }) => id),
      [2],
    )
  })

  test('each outcome is a signed webhook, sent again with back-off and after a restart, never redirected', async (t) => {
    const backend = await startBackend()
    t.after(backend.close)
    backend.answer = () => 307
    await client.setCode({ address: addressOf(1), bytecode: wallets.refuses })
    const first = await serve(backend.env)
    const [, skipped] = await first.rewards.sendMany(many(2))
    await first.becomes(skipped.reward, 'skipped')
    await until(async () => (await first.rewards.status()).webhooks.failing === 2)
    await first.stop()

    backend.answer = () => {}
    const second = await serve(backend.env)
    await until(async () => (await second.rewards.status()).webhooks.pending === 0)
    assert.deepEqual(backend.taken.map(({ type }) => type).sort(), ['reward.delivered', 'reward.skipped'])
    for (const { id, data } of backend.taken) {
      assert.deepEqual(data, await second.rewards.get(data.id))
      const tries = backend.received.filter((each) => each.id === id)
      assert.ok(tries.length >= 2 && tries[1].at - tries[0].at >= 900)
    }
    assert.ok(backend.received.every(({ path }) => path === '/hook'))
  })
}
