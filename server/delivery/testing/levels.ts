import assert from 'node:assert/strict'
import { parseGwei } from 'viem'
import { accounts, addSeason } from '../../../ops/testing/chain.js'
import { addOnchainSeason } from '../../../ops/testing/onchain.js'
import { until } from '../../../ops/testing/rpc-proxy.js'
import { pause, unpause } from '../../../sdk/access/govern.js'
import { airdrop } from '../../../sdk/mint/airdrop.js'
import { getLevel, raiseLevel, signLevel } from '../../../sdk/modules/onchain/levels.js'
import { rewardsClient } from '../../../sdk/rewards/client.js'
import { closeSeason, freezeMetadata, setSigner } from '../../../sdk/seasons/run-season.js'
import { allPages } from '../../../sdk/server/client.js'
import { burn } from '../../../sdk/tokens/move-tokens.js'
import { startBackend } from './backend.js'
import { PAYER, SIGNER, VOUCHER_SEASON } from './rig.js'
import { many, pooled } from './sending.js'

/** Levels, through the sender that rewards have. */
export function levelTests(rig) {
  const { test, serve, chain } = rig
  const { client, diamond } = chain
  const addLotus = (settings) => addOnchainSeason(chain, { ...VOUCHER_SEASON, sets: [], ...settings })
  const levelOf = async (season, id) => (await getLevel(client, { season: season.address, id })).level
  const nonce = () => client.getTransactionCount({ address: accounts[PAYER].address })
  const ask = ({ rewards }, { id: seasonId }, tokenId, level, key) =>
    rewards.raiseLevel({ seasonId, tokenId, level, key })
  const becomes = ({ rewards }, { id }, state) =>
    until(async () => {
      const level = await rewards.getLevel(id)
      return (level.status === state || level.cause === state) && level
    })

  test('a level is stored, sent and announced, also in a season that is closed and no longer current', async (t) => {
    const season = await addLotus()
    await addSeason(chain)
    await closeSeason(client, { diamond, seasonId: season.id })
    const backend = await startBackend()
    t.after(backend.close)
    const idle = await serve()
    await idle.stop()
    const [first, twin] = await Promise.all([ask(idle, season, 1, 2, 'key'), ask(idle, season, '1', 2, 'key')])
    assert.deepEqual([first.status, twin], ['queued', first])
    const higher = await ask(idle, season, 1, 4)
    const unwanted = await ask(idle, season, 1, 9)
    await idle.rewards.cancelLevel(unwanted.id)
    const queued = await allPages((page) => idle.rewards.listLevels({ ...page, status: 'queued', limit: 1 }))
    assert.deepEqual(queued.map(({ level }) => level).sort(), [2, 4])

    const server = await serve(backend.env)
    const [low, high] = await Promise.all([first, higher].map((level) => becomes(server, level, 'delivered')))
    assert.deepEqual([await levelOf(season, 1), await nonce(), low.transaction], [4, 1, high.transaction])
    assert.deepEqual(await ask(server, season, 1, 2, 'key'), first)
    const reached = await becomes(server, await ask(server, season, 1, 3), 'delivered')
    assert.deepEqual([reached.transaction, await nonce()], [undefined, 1])
    await until(() => backend.taken.length === 3)
    const { type, data } = backend.taken.find((event) => event.data.id === high.id)
    assert.deepEqual([type, data], ['level.delivered', high])
    assert.deepEqual((await server.rewards.status()).levels, { queued: 0, sent: 0, delivered: 3, failed: 1 })
    await assert.rejects(server.rewards.cancelLevel(high.id), { code: 'wrong-status' })
  })

  test('a level that cannot be had is refused with its cause', async () => {
    const [foreign, frozen] = [await addLotus({ signer: accounts[1].address }), await addLotus()]
    await freezeMetadata(client, { diamond, seasonId: frozen.id })
    const unique = await addLotus({ kind: 'ERC721' })
    const server = await serve()
    await server.rewards.send({ person: 'a', ids: [1], key: 'used' })
    const refusals = [
      [[rig.season, 1, 2], 422, 'not-onchain'],
      [[{ id: 99 }, 1, 2], 422, 'unknown-season'],
      [[foreign, 1, 2], 422, 'wrong-signer'],
      [[frozen, 1, 2], 422, 'season-frozen'],
      [[unique, 4, 2], 422, 'unknown-token'],
      [[unique, 1, 2], 422, 'unknown-token'],
      [[unique, 1, 2, 'used'], 422, 'key-reused'],
      [[unique, 1, 1], 400, 'invalid-request'],
      [[unique, 1, 2 ** 32], 400, 'invalid-request'],
    ]
    for (const [request, status, code] of refusals) await assert.rejects(ask(server, ...request), { status, code })
    const rewards = rewardsClient({ ...server.server, apiKey: 'another' })
    await assert.rejects(ask({ rewards }, unique, 1, 2), { status: 401 })
    await assert.rejects(rewards.getLevel('x'), { status: 401 })
    await assert.rejects(server.rewards.getLevel('x'), { code: 'unknown-level' })
  })

  test('a level waits through a pause, a change of signer and a spent budget, and fails at a burn or a freeze', async () => {
    const season = await addLotus({ kind: 'ERC721Editions', sets: [{ from: 2, to: 3 }] })
    const place = { diamond, seasonId: season.id }
    const first = await serve()
    const earn = async (index) =>
      first.becomes(
        await first.rewards.send({ person: `p${index}`, account: accounts[index].address, set: 'Set 1' }),
        'delivered',
      )
    const [[kept], [burnt]] = [(await earn(1)).tokenIds, (await earn(2)).tokenIds]
    await pause(client, { diamond })
    await rig.rounds(1)
    const [rising, lost] = [await ask(first, season, kept, 3), await ask(first, season, burnt, 3)]
    await becomes(first, rising, 'paused')
    await first.stop()
    await setSigner(client, { ...place, signer: accounts[1].address })
    await unpause(client, { diamond })
    await burn(chain.clientOf(2), { season: season.address, account: accounts[2].address, id: burnt })

    const poor = await serve({ STOA_DAILY_BUDGET: '0.000000001' })
    await becomes(poor, rising, 'wrong-signer')
    // While it is young, it waits with the same cause.
    assert.equal((await becomes(poor, lost, 'failed')).cause, 'unknown-token')
    await setSigner(client, { ...place, signer: accounts[SIGNER].address })
    await becomes(poor, rising, 'budget-spent')
    await poor.stop()
    const server = await serve()
    await becomes(server, rising, 'delivered')
    await server.stop()

    const late = await ask(server, season, kept, 4)
    await freezeMetadata(client, { diamond, seasonId: season.id })
    assert.equal((await becomes(await serve(), late, 'season-frozen')).status, 'failed')
    assert.equal(await levelOf(season, kept), 3)
  })

  test('a level outlasts a restart, a dropped transaction, a fee spike and a reorg, beside rewards', async () => {
    const season = await addLotus()
    const before = await client.snapshot()
    await client.setAutomine(false)
    const first = await serve({}, { config: { repriceMs: 3_600_000 } })
    const level = await ask(first, season, 1, 3)
    await pooled(chain, 1)
    const reward = await first.rewards.send(many(1)[0])
    await pooled(chain, 2)
    const { transaction: hash } = await becomes(first, level, 'sent')
    await first.stop()
    await client.dropTransaction({ hash })
    await client.setNextBlockBaseFeePerGas({ baseFeePerGas: parseGwei('300') })
    await client.mine({ blocks: 1 })

    const server = await serve()
    await until(async () => (await server.rewards.getLevel(level.id)).transaction !== hash)
    await until(async () => (await client.getBlock({ blockTag: 'pending' })).transactions.length === 2)
    await client.mine({ blocks: 1 })
    const { transaction } = await becomes(server, level, 'delivered')
    assert.equal((await client.getTransactionReceipt({ hash: transaction })).status, 'success')
    await server.becomes(reward, 'delivered')
    await server.stop()

    await client.revert({ id: before })
    await client.mine({ blocks: 3 })
    await client.setAutomine(true)
    assert.equal(await levelOf(season, 1), 1)
    await serve()
    await until(async () => (await levelOf(season, 1)) === 3)
  })

  test('a level waits for a unique token that a reorg has taken', async () => {
    const season = await addLotus({ kind: 'ERC721' })
    const before = await client.snapshot()
    const give = () =>
      airdrop(client, { diamond, seasonId: season.id, rows: [{ account: accounts[1].address, id: 1 }] })
    await give()
    const idle = await serve()
    await idle.stop()
    const level = await ask(idle, season, 1, 2)
    await client.revert({ id: before })
    await client.mine({ blocks: 2 })
    const server = await serve({}, { config: { repriceMs: 0 } })
    assert.equal((await becomes(server, level, 'unknown-token')).status, 'queued')
    await give()
    await becomes(server, level, 'delivered')
  })

  test('a level that somebody else raises first is delivered, though our transaction reverts', async () => {
    const season = await addLotus()
    await client.setAutomine(false)
    const server = await serve({}, { config: { repriceMs: 3_600_000 } })
    const level = await ask(server, season, 2, 3)
    await pooled(chain, 1)
    const terms = { chainId: chain.chainId, season: season.address, id: 2, level: 5, deadline: 4e9 }
    const call = raiseLevel.call(await signLevel(accounts[SIGNER], terms))
    await client.sendTransaction({
      ...call,
      gas: 1_000_000n,
      maxFeePerGas: 10n ** 12n,
      maxPriorityFeePerGas: 10n ** 12n,
    })
    await client.mine({ blocks: 1 })
    assert.deepEqual([(await becomes(server, level, 'delivered')).transaction, await nonce()], [undefined, 1])
  })
}
