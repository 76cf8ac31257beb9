import assert from 'node:assert/strict'
import { until } from '../../../ops/testing/rpc-proxy.js'
import { claimReward, getClaim, rewardsClient } from '../../../sdk/rewards/client.js'
import { checkedFetch } from '../../testing/openapi.js'
import { KEYS } from './rig.js'
import { addressOf, wallets } from './wallets.js'

/** What a claim code does. */
export function claimingTests({ test, serve, chain, season, mints, watchDatabase }) {
  test('a code delivers to one account, once, and tells nothing of the person', async () => {
    const { rewards, server, becomes } = await serve()
    const reward = await rewards.send({ person: 'ada', ids: [1, 2] })
    const code = reward.claimCode
    assert.equal(Buffer.from(code, 'base64url').length, 24)
    assert.equal(reward.claimUrl, `https://app.example.org/rewards/#/claim?code=${code}`)
    const shown = { seasonId: 1, season: season.address, ids: [1, 2] }
    assert.deepEqual(await getClaim(server, { code }), { ...shown, status: 'unclaimed', claimable: true })
    await assert.rejects(claimReward(server, { code, account: '0x12' }), { status: 400 })

    const rivals = ['ada.eth', addressOf(1), addressOf(2), addressOf(3)]
    const claims = await Promise.allSettled(rivals.map((account) => claimReward(server, { code, account })))
    assert.deepEqual(
      claims.flatMap(({ reason }) => reason?.code ?? []),
      Array(3).fill('already-claimed'),
    )
    const { account } = claims.find(({ value }) => value).value
    const { transaction, claimCode } = await becomes(reward, 'delivered')
    assert.equal(claimCode, undefined)
    const used = { ...shown, status: 'delivered', account, transaction, claimable: false }
    assert.deepEqual([await getClaim(server, { code }), await claimReward(server, { code, account })], [used, used])
    assert.deepEqual(
      await mints(),
      [1, 2].map((id) => ({ account, id, transactionHash: transaction })),
    )
  })

  test('a replaced code is dead, and a cancelled reward cannot be claimed', async () => {
    const { rewards, server, becomes } = await serve()
    const [reward, other] = await Promise.all(['a', 'b'].map((person) => rewards.send({ person, ids: [1] })))
    const { claimCode: code } = await rewards.replaceCode(reward.id)
    await assert.rejects(getClaim(server, { code: reward.claimCode }), { status: 404, code: 'unknown-code' })
    assert.equal((await claimReward(server, { code, account: 'ada.eth' })).account, addressOf('ada.eth'))
    await becomes(reward, 'delivered')
    for (const change of [rewards.cancel, rewards.replaceCode, rewards.retry]) {
      await assert.rejects(change(reward.id), { status: 409, message: /is delivered/ })
    }

    await rewards.cancel(other.id)
    await assert.rejects(claimReward(server, { code: other.claimCode, account: addressOf(1) }), /was cancelled/)
    assert.deepEqual((await rewards.status()).outstanding, [])
  })

  test('guessing is limited, and following a delivery is not', async () => {
    const { database, queries } = watchDatabase()
    const { rewards, server } = await serve({}, { database })
    const { claimCode: code } = await rewards.send({ person: 'a', ids: [1] })
    await Promise.all(Array.from({ length: 40 }, () => getClaim(server, { code })))
    queries.length = 0
    const guess = (_, n) =>
      claimReward(server, { code: `guess${n}`, account: addressOf(n) }).catch(({ status }) => status)
    const statuses = await Promise.all(Array.from({ length: 40 }, guess))
    assert.deepEqual([...new Set(statuses)].sort(), [404, 429])
    const misses = statuses.filter((status) => status === 404).length
    assert.ok(misses <= 22)
    assert.equal(queries.filter((text) => text.includes('where code_hash')).length, misses)
    await assert.rejects(getClaim(server, { code }), { status: 429 })
  })

  test('the answers are those that the OpenAPI document promises', async () => {
    const { listen, becomes } = await serve()
    const url = await listen()
    const server = { url, fetch: await checkedFetch(url) }
    const rewards = rewardsClient({ ...server, apiKey: KEYS.STOA_API_KEY })
    const { id } = await rewards.send({ person: 'a', ids: [1] })
    const [, { reward: other }] = await rewards.sendMany(['a', 'b'].map((person) => ({ person, ids: [1] })))
    const { claimCode: code } = await rewards.replaceCode(id)
    await claimReward(server, { code, account: addressOf(1) })
    await becomes({ id }, 'delivered')
    await Promise.all([
      getClaim(server, { code }),
      rewards.get(id),
      rewards.list(),
      rewards.status(),
      rewards.cancel(other.id),
    ])
    await assert.rejects(rewards.retry(id), { code: 'wrong-status' })
    await assert.rejects(rewards.move(id, { set: 'Lily' }), { code: 'unknown-set' })
  })

  test('a code whose wallet refused takes another', async () => {
    const { rewards, server, becomes } = await serve()
    await chain.client.setCode({ address: addressOf('bad'), bytecode: wallets.refuses })
    const reward = await rewards.send({ person: 'a', ids: [1] })
    const code = reward.claimCode
    await claimReward(server, { code, account: addressOf('bad') })
    const skipped = await until(
      async () => (await getClaim(server, { code })).status === 'skipped' && getClaim(server, { code }),
    )
    assert.deepEqual([skipped.cause, skipped.claimable], ['receiver-failed', true])
    await claimReward(server, { code, account: addressOf('good') })
    assert.equal((await becomes(reward, 'delivered')).account, addressOf('good'))
  })
}
