import assert from 'node:assert/strict'
import { slice, toFunctionSelector } from 'viem'
import { addSeason } from '../../../ops/testing/chain.js'
import { until } from '../../../ops/testing/rpc-proxy.js'
import { airdrop } from '../../../sdk/mint/airdrop.js'
import { setCurrentSeason } from '../../../sdk/seasons/run-season.js'
import { VOUCHER_SEASON } from './rig.js'
import { many, outlive, pooled } from './sending.js'
import { addressOf, wallets } from './wallets.js'

const BATCH = toFunctionSelector('mintBatchWithVoucher(address[],uint256[],uint256,bytes)')

/** That each mint counts once, for one person, and only while the chain has it. */
export function countingTests(rig) {
  const { test, serve, chain, season, mints } = rig
  const { client, diamond } = chain
  const on = { diamond, seasonId: season.id }
  const [first, second] = [addressOf('first'), addressOf('second')]
  const install = (address, bytecode) => client.setCode({ address, bytecode })
  const minted = async () => (await mints()).map(({ account, id }) => `${account} ${id}`).sort()
  const reorgTo = async (block) =>
    client.request({ method: 'anvil_reorg', params: [Number((await client.getBlockNumber()) - block), []] })
  const send = async (call) =>
    client.waitForTransactionReceipt({ hash: await client.sendTransaction({ ...call, gas: 2_000_000n }) })

  /** A reward whose token 6 is minted to the first wallet, which has its token 2 already. */
  async function halfMinted({ rewards, becomes }) {
    await airdrop(client, { ...on, rows: [{ account: first, id: 2 }] })
    const before = await client.getBlockNumber()
    const reward = await becomes(await rewards.send({ person: 'a', account: first, ids: [2, 6] }), 'skipped')
    assert.deepEqual(reward.mintedIds, [6])
    return { ...reward, before }
  }

  test('what was minted stays earned, though its reward is moved, moved back and cancelled', async () => {
    const server = await serve()
    const { rewards } = server
    const { id } = await halfMinted(server)
    await server.stop()
    const sees = (seasonId) =>
      until(async () => (await rewards.sendMany([{ person: `in ${seasonId}`, ids: [1], seasonId }]))[0].reward)
    await addSeason(chain, VOUCHER_SEASON)
    await sees(2)
    await rewards.move(id, { ids: [3] })
    await setCurrentSeason(client, on)
    await sees(1)
    await assert.rejects(rewards.move(id, { ids: [2, 6] }), { code: 'already-earned' })
    await rewards.move(id, { ids: [2] })
    await rewards.cancel(id)
    await assert.rejects(rewards.send({ person: 'a', account: second, ids: [7] }), { code: 'already-earned' })
    await rewards.send({ person: 'a', account: second, ids: [2] })
  })

  test("a mint is not taken for another person's, whose voucher for that wallet is live", async () => {
    await install(first, wallets.twoFaced)
    const { rewards, becomes } = await serve()
    const refused = await becomes(await rewards.send({ person: 'p', account: first, ids: [1] }), 'receiver-failed')
    await install(first, wallets.accepts)
    const twin = await rewards.send({ person: 'q', account: first, ids: [1] })
    await rig.rounds(3)
    await outlive(chain)
    await becomes(twin, 'delivered')
    const offers = () => rig.store.database.query('select from rewards where offered_to is not null')
    await until(async () => (await offers()).length === 0)
    assert.equal((await rewards.get(refused.id)).status, 'skipped')
  })

  test('the node cannot mint with the voucher of a rehearsal', async () => {
    await install(first, wallets.refuses)
    const rehearsed = []
    rig.fault = ({ method, params }) => {
      if (method === 'eth_call' && params[0].data?.startsWith(BATCH)) rehearsed.push(params[0])
    }
    const { rewards, becomes } = await serve()
    await becomes(await rewards.send({ person: 'a', account: first, ids: [1] }), 'skipped')
    await install(first, wallets.accepts)
    // Anvil would give the next block the same second.
    await client.setNextBlockTimestamp({ timestamp: (await client.getBlock()).timestamp + 1n })
    const [{ to, data }] = rehearsed
    assert.equal((await send({ to, data })).status, 'reverted')
  })

  test("the node is not shown a batch's signature before the broadcast", async () => {
    const calls = []
    rig.fault = ({ method, params }) => void (method === 'eth_call' && calls.push(params[0].data))
    const { rewards, becomes } = await serve()
    const { transaction: hash } = await becomes(await rewards.send(many(1)[0]), 'delivered')
    const signature = slice((await client.getTransaction({ hash })).input, -96, -32).slice(2)
    assert.equal(calls.filter((data) => data.includes(signature)).length, 0)
  })

  test("a deep reorg of a reward's first batch is noticed while its second is on its way", async () => {
    await client.setAutomine(false)
    const before = await client.getBlockNumber()
    const { rewards } = await serve({ STOA_BATCH_SIZE: '1' })
    const reward = await rewards.send({ person: 'a', account: first, ids: [1, 2] })
    await pooled(chain, 1)
    await client.mine({ blocks: 1 })
    await pooled(chain, 2)
    await reorgTo(before)
    await until(async () => {
      await client.mine({ blocks: 1 })
      await rig.rounds(1)
      return (await rewards.get(reward.id)).status === 'delivered'
    })
    assert.deepEqual(await minted(), [`${first} 1`, `${first} 2`])
  })

  test('a deep reorg is noticed of a reward that went to two wallets', async () => {
    const server = await serve()
    const reward = await halfMinted(server)
    await server.rewards.retry(reward.id, { account: second })
    await server.becomes(reward, 'delivered')
    await reorgTo(reward.before)
    await until(async () => (await server.rewards.get(reward.id)).status !== 'delivered')
    await outlive(chain)
    await until(
      async () => (await server.rewards.get(reward.id)).status === 'delivered' && (await minted()).length === 3,
    )
    assert.deepEqual(await minted(), [`${first} 2`, `${second} 2`, `${second} 6`].sort())
  })

  test('a deep reorg is noticed of a mint that somebody else sent', async () => {
    await install(addressOf(0), wallets.twoFaced)
    const { rewards, becomes } = await serve()
    const reward = await becomes(await rewards.send(many(1)[0]), 'receiver-failed')
    await install(addressOf(0), wallets.accepts)
    await client.mine({ blocks: 1 })
    const before = await client.getBlockNumber()
    const { to, input: data } = await client.getTransaction({ hash: reward.transaction })
    await send({ to, data })
    await outlive(chain)
    await becomes(reward, 'delivered')
    await reorgTo(before)
    await until(async () => (await minted()).length === 1)
  })
}
