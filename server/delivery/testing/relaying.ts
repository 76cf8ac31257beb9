import assert from 'node:assert/strict'
import { parseGwei } from 'viem'
import { anvilKey } from '../../../ops/process/anvil.js'
import { accounts } from '../../../ops/testing/chain.js'
import { until } from '../../../ops/testing/rpc-proxy.js'
import { PAYER } from './rig.js'
import { counted, many, outlive, pooled } from './sending.js'

const payer = accounts[PAYER].address
const SLOW_REPRICE = { config: { repriceMs: 3_600_000 } }

/** The faults that stop other relayers. */
export function relayingTests(rig) {
  const { test, serve, chain, mints } = rig
  const { client } = chain
  const outsider = chain.clientOf(PAYER)
  const mineUntil = (server, count) =>
    until(async () => {
      await client.mine({ blocks: 1 })
      await rig.rounds(1)
      return (await server.rewards.status()).counts.delivered === count
    })

  test('the key used from outside heals unaided, even where it replaces a batch', async () => {
    const server = await serve()
    await server.becomes(await server.rewards.send(many(1)[0]), 'delivered')
    await outsider.waitForTransactionReceipt({ hash: await outsider.sendTransaction({ to: payer }) })
    await client.setAutomine(false)
    await server.rewards.sendMany(many(3, 1))
    await pooled(chain, 3)
    const fees = { maxFeePerGas: parseGwei('2000'), maxPriorityFeePerGas: parseGwei('2000') }
    await outsider.sendTransaction({ to: payer, nonce: 2, ...fees })
    await mineUntil(server, 4)
    assert.equal((await mints()).length, 4)
  })

  test("a gap that an outsider's dropped transaction leaves is filled", async () => {
    await client.setAutomine(false)
    const hash = await outsider.sendTransaction({ to: payer })
    const server = await serve()
    await server.rewards.sendMany(many(2))
    await pooled(chain, 2)
    await client.dropTransaction({ hash })
    await mineUntil(server, 2)
  })

  test('a dropped transaction is broadcast again, by a server that has restarted too', async () => {
    await client.setAutomine(false)
    const first = await serve({}, SLOW_REPRICE)
    const reward = await first.rewards.send(many(1)[0])
    const { transaction: hash } = await first.becomes(reward, 'sent')
    await pooled(chain, 1)
    await client.dropTransaction({ hash })
    await pooled(chain, 1)
    await first.stop()
    await client.dropTransaction({ hash })
    const second = await serve({}, SLOW_REPRICE)
    await mineUntil(second, 1)
    assert.equal((await second.rewards.get(reward.id)).transaction, hash)
  })

  test('a batch is taken up by a server with another payer', async () => {
    rig.fault = ({ method }) => (method === 'eth_sendRawTransaction' ? { result: `0x${'0'.repeat(64)}` } : undefined)
    const first = await serve()
    const reward = await first.becomes(await first.rewards.send(many(1)[0]), 'sent')
    await first.stop()
    rig.fault = undefined
    await (await serve({ STOA_PRIVATE_KEY: anvilKey(8) })).becomes(reward, 'delivered')
  })

  test('a stuck transaction is replaced under the cap; at the cap it waits, and says so', async () => {
    const spike = async (gwei) => {
      await client.setNextBlockBaseFeePerGas({ baseFeePerGas: parseGwei(gwei) })
      await client.mine({ blocks: 1 })
    }
    await client.setAutomine(false)
    const server = await serve({ STOA_MAX_FEE: '50' })
    const reward = await server.rewards.send(many(1)[0])
    await pooled(chain, 1)
    await spike('500')
    assert.equal((await server.becomes(reward, 'fees-above-cap')).status, 'sent')
    const next = await server.rewards.send(many(1, 1)[0])
    await rig.rounds(2)
    assert.equal((await server.rewards.get(next.id)).status, 'queued')
    assert.match((await server.rewards.status()).waiting.detail, /STOA_MAX_FEE is 50/)

    await spike('40')
    await until(async () => (await client.getBlock({ blockTag: 'pending' })).transactions.length === 2)
    await mineUntil(server, 2)
    const sent = await Promise.all((await mints()).map(({ transactionHash: hash }) => client.getTransaction({ hash })))
    assert.deepEqual(
      sent.map(({ nonce, maxFeePerGas }) => [nonce, maxFeePerGas]),
      [0, 1].map((n) => [n, parseGwei('50')]),
    )
  })

  for (const message of ['nonce too low', 'already known', 'some fault of the node']) {
    test(`"${message}" for a transaction that went in fails nothing, and sends nothing twice`, async () => {
      rig.fault = async ({ method }, forward) =>
        method === 'eth_sendRawTransaction' ? forward().then(() => ({ error: { code: -32000, message } })) : undefined
      const server = await serve({}, SLOW_REPRICE)
      const reward = await server.becomes(await server.rewards.send(many(1)[0]), 'delivered')
      assert.equal(reward.transaction, (await mints())[0].transactionHash)
      assert.equal(await client.getTransactionCount({ address: payer }), 1)
    })
  }

  test('a node that never shows the receipt cannot make a mined reward fail', async () => {
    rig.fault = ({ method }) => (method === 'eth_getTransactionReceipt' ? { result: null } : undefined)
    const server = await serve()
    await server.rewards.sendMany(many(120))
    await counted(server, 'delivered', 120)
    assert.equal(await client.getTransactionCount({ address: payer }), 1)
    assert.notEqual((await server.rewards.status()).gas.spentToday, '0')
  })

  test("the node's rate limit delays rewards and fails none", async () => {
    const server = await serve()
    let requests = 0
    rig.fault = () => (++requests % 7 === 0 ? { error: { code: -32016, message: 'over rate limit' } } : undefined)
    await server.rewards.sendMany(many(5))
    await counted(server, 'delivered', 5)
    assert.ok(requests > 7)
  })

  test('a transaction that the node will never take is given up once its voucher is dead', async () => {
    const error = { code: -32000, message: 'oversized data' }
    rig.fault = ({ method, params }) =>
      method === 'eth_sendRawTransaction' && params[0].length > 1800 ? { error } : undefined
    const first = await serve({}, SLOW_REPRICE)
    await first.rewards.sendMany(many(12))
    await until(async () => /oversized data/.test((await first.rewards.status()).waiting?.detail))
    await first.stop()
    await outlive(chain)
    await counted(await serve({ STOA_BATCH_SIZE: '4' }, SLOW_REPRICE), 'delivered', 12)
  })
}
