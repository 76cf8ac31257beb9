import assert from 'node:assert/strict'
import { parseTransaction } from 'viem'
import { accounts } from '../../../ops/testing/chain.js'
import { until } from '../../../ops/testing/rpc-proxy.js'
import { airdrop } from '../../../sdk/mint/airdrop.js'
import { PAYER } from './rig.js'
import { addressOf, wallets } from './wallets.js'

const payer = accounts[PAYER].address

/** Requests for token 1, each for a person and a wallet of its own. */
export const many = (count, from = 0) =>
  Array.from({ length: count }, (_, n) => ({ person: `p${from + n}`, account: addressOf(from + n), ids: [1] }))

/** Waits until `count` rewards have this status. */
export const counted = ({ rewards }, status, count) =>
  until(async () => (await rewards.status()).counts[status] === count)

/** Waits until the node has this many of the payer's transactions, mined or not. */
export const pooled = ({ client }, count) =>
  until(async () => (await client.getTransactionCount({ address: payer, blockTag: 'pending' })) === count)

/** Takes the chain past the deadline of every voucher. Each revert has left its clock further behind the server's. */
export async function outlive({ client }) {
  await client.increaseTime({ seconds: 7200 })
  await client.mine({ blocks: 1 })
}

/** What becomes of rewards on the chain. */
export function sendingTests(rig) {
  const { test, serve, chain, season, mints, store } = rig
  const { client, diamond } = chain
  const install = (label, bytecode) => client.setCode({ address: addressOf(label), bytecode })

  test('a full batch goes at once, the rest after the wait, and each is stored before it is broadcast', async () => {
    const stored = []
    rig.fault = async ({ method, params }) => {
      if (method !== 'eth_sendRawTransaction') return
      stored.push((await store.database.query('select from batches where raw = $1', params)).length)
    }
    const patient = await serve({ STOA_BATCH_SIZE: '10' }, { config: { batchWaitMs: 3_600_000 } })
    await patient.rewards.sendMany(many(25))
    await counted(patient, 'delivered', 20)
    await patient.stop()
    assert.equal((await patient.rewards.status()).counts.queued, 5)

    const prompt = await serve()
    await counted(prompt, 'delivered', 25)
    const hashes = [...new Set((await mints()).map((mint) => mint.transactionHash))]
    assert.deepEqual([hashes.length, [...new Set(stored)]], [3, [1]])
    const receipts = await Promise.all(hashes.map((hash) => client.getTransactionReceipt({ hash })))
    const cost = receipts.reduce((sum, { gasUsed, effectiveGasPrice }) => sum + gasUsed * effectiveGasPrice, 0n)
    assert.equal((await prompt.rewards.status()).gas.spent, String(cost))
  })

  test('a batch takes at most half a block, even of one reward', async () => {
    const server = await serve()
    await client.setBlockGasLimit({ gasLimit: 2_000_000n })
    await client.mine({ blocks: 1 })
    await server.becomes(
      await server.rewards.send({ person: 'a', account: addressOf(1), ids: [1, 2, 3, 4, 5, 9, 10] }),
      'delivered',
    )
    await client.setBlockGasLimit({ gasLimit: 30_000_000n })
    const sent = await Promise.all((await mints()).map(({ transactionHash: hash }) => client.getTransaction({ hash })))
    assert.equal(sent.length, 7)
    assert.ok(sent.every(({ gas }) => gas <= 1_000_000n))
  })

  test('a reward that cannot be delivered names its cause, costs nothing, and sinks no other', async () => {
    const kinds = ['accepts', 'refuses', 'floods', ...Array(6).fill('burnsGas')]
    for (const [n, kind] of kinds.entries()) await install(n, wallets[kind])
    const had = [1, 5].map((id) => ({ account: addressOf('had'), id }))
    await airdrop(client, { diamond, seasonId: season.id, rows: had })
    const server = await serve()
    const sent = await server.rewards.sendMany([
      ...many(10),
      ...[[1], [6], [1, 2]].map((ids, n) => ({ person: `had${n}`, account: addressOf('had'), ids })),
      { person: 'twin', account: addressOf(9), ids: [1] },
    ])
    await counted(server, 'skipped', 12)
    await counted(server, 'delivered', 2)
    const ends = await Promise.all(sent.map(({ reward }) => server.rewards.get(reward.id)))
    assert.deepEqual(
      ends.map(({ cause, status }) => cause ?? status),
      [
        'delivered',
        ...Array(8).fill('receiver-failed'),
        'delivered',
        'already-minted',
        'set-already-minted',
        'already-minted',
        'already-minted',
      ],
    )
    assert.deepEqual(ends[12].mintedIds, [2])
    for (const { raw } of await store.database.query('select raw from batches')) {
      assert.ok(!raw.includes(addressOf(1).slice(2).toLowerCase()))
    }

    await assert.rejects(server.rewards.send({ person: 'had0', account: addressOf('new'), ids: [1] }), { status: 409 })
    await assert.rejects(server.rewards.send(many(1, 1)[0]), { status: 409 })
    const again = await server.rewards.send({ person: 'p1', account: addressOf('other'), ids: [1] })
    assert.equal(again.id, ends[1].id)
    await server.rewards.retry(ends[12].id, { account: addressOf('third') })
    await counted(server, 'delivered', 4)
    const last = (await mints()).slice(-2).map(({ account, id }) => `${account} ${id}`)
    assert.deepEqual(last, [`${addressOf('other')} 1`, `${addressOf('third')} 1`])
  })

  test('a wallet that refuses on the chain cannot get the token as well as the next wallet', async () => {
    for (const n of [0, 1]) await install(n, wallets.twoFaced)
    const server = await serve()
    const [cheat, honest] = (await server.rewards.sendMany(many(2))).map(({ reward }) => reward)
    const { transaction: hash } = await server.becomes(cheat, 'receiver-failed')
    await assert.rejects(server.rewards.cancel(cheat.id), { code: 'voucher-live' })
    for (const { id } of [cheat, honest]) {
      assert.equal((await server.rewards.retry(id, { account: addressOf(id) })).cause, 'voucher-live')
    }

    await install(0, wallets.accepts)
    const { to, input } = await client.getTransaction({ hash })
    await client.waitForTransactionReceipt({ hash: await client.sendTransaction({ to, data: input, gas: 2_000_000n }) })
    await outlive(chain)
    assert.equal((await server.becomes(cheat, 'delivered')).account, addressOf(0))
    await server.becomes(honest, 'delivered')
    assert.deepEqual(
      (await mints()).map(({ account }) => account),
      [addressOf(0), addressOf(honest.id)],
    )
  })

  test('wallets that burn the gas of a batch only on the chain do not stop the others', async () => {
    for (let n = 0; n < 8; n++) await install(n, wallets.ambushes)
    const server = await serve()
    await server.rewards.sendMany(many(10))
    await counted(server, 'delivered', 2)
    await counted(server, 'skipped', 8)
    assert.equal(server.logged.filter((line) => line.includes('"reverted"')).length, 1)
  })

  test('a batch that somebody else sends first is delivered all the same', async () => {
    rig.fault = async ({ method, params }) => {
      if (method !== 'eth_sendRawTransaction') return
      rig.fault = undefined
      const { to, data, gas } = parseTransaction(params[0])
      await client.waitForTransactionReceipt({ hash: await client.sendTransaction({ to, data, gas }) })
    }
    const server = await serve()
    await server.rewards.sendMany(many(3))
    await counted(server, 'delivered', 3)
    assert.equal((await mints()).length, 3)
  })

  test('delivered waits for its confirmations, and a reorg before them sends again', async () => {
    const server = await serve({ STOA_CONFIRMATIONS: '3' })
    const reward = await server.rewards.send(many(1)[0])
    await until(async () => (await mints()).length === 1)
    await client.mine({ blocks: 1 })
    await rig.rounds(3)
    assert.equal((await server.rewards.get(reward.id)).status, 'sent')

    await client.request({ method: 'anvil_reorg', params: [2, []] })
    await until(async () => (await mints()).length === 1)
    await rig.rounds(3)
    assert.equal((await server.rewards.get(reward.id)).status, 'sent')
    await client.mine({ blocks: 2 })
    assert.equal((await server.becomes(reward, 'delivered')).transaction, (await mints())[0].transactionHash)
  })

  test('a reorg deeper than the confirmations is noticed, and sends again', async () => {
    const server = await serve({ STOA_BATCH_SIZE: '1' })
    const before = await client.getBlockNumber()
    for (const request of [...many(1), { person: 'in two batches', account: addressOf(1), ids: [1, 2] }]) {
      await server.becomes(await server.rewards.send(request), 'delivered')
    }
    await client.request({ method: 'anvil_reorg', params: [Number((await client.getBlockNumber()) - before), []] })
    await until(async () => (await mints()).length === 3)
    await counted(server, 'delivered', 2)
    assert.ok(server.logged.some((line) => line.includes('Raise STOA_CONFIRMATIONS')))
  })
}
