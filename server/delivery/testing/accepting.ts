import assert from 'node:assert/strict'
import { accounts, addSeason } from '../../../ops/testing/chain.js'
import { until } from '../../../ops/testing/rpc-proxy.js'
import { rewardsClient } from '../../../sdk/rewards/client.js'
import { KEYS, VOUCHER_SEASON } from './rig.js'
import { addressOf } from './wallets.js'

const refusal = (promise) => promise.then(assert.fail, (error) => error)

/** What the backend's routes do. */
export function acceptingTests({ test, serve, chain, season, store }) {
  test('each route of the backend needs a token, and two are valid during a rotation', async () => {
    const { app, routes } = await serve({ STOA_OLD_API_KEY: 'the-old-token' })
    const guarded = routes.routes.filter(({ path }) => !path.startsWith('/v1/claims'))
    assert.ok(guarded.length >= 10)
    for (const { method, path } of guarded) {
      for (const authorization of ['', 'Bearer ', 'Bearer wrong', KEYS.STOA_API_KEY, `Bearer ${KEYS.STOA_API_KEY}x`]) {
        assert.equal((await app.request(path, { method, headers: { authorization } })).status, 401, path)
      }
    }
    for (const token of [KEYS.STOA_API_KEY, 'the-old-token']) {
      assert.equal((await app.request('/v1/rewards', { headers: { authorization: `bearer ${token}` } })).status, 200)
    }
  })

  test('a bad request is refused with its field, and stores nothing', async () => {
    const { app, rewards } = await serve()
    const headers = { authorization: `Bearer ${KEYS.STOA_API_KEY}`, 'content-type': 'application/json' }
    const keyless = await app.request('/v1/rewards', { method: 'POST', headers, body: '{"person":"a","ids":[1]}' })
    assert.equal(keyless.status, 400)
    assert.match((await keyless.json()).detail, /idempotency-key/)
    for (const [body, status, detail] of [
      [{ person: undefined, ids: [1] }, 400, /person/],
      [{ person: 'x'.repeat(1001), ids: [1] }, 400, /person/],
      [{}, 400, /either "ids" or "set"/],
      [{ ids: [1], set: 'Lotus' }, 400, /either "ids" or "set"/],
      [{ ids: [1, '1'] }, 400, /each id once/],
      [{ ids: ['0x1'] }, 400, /ids.0: must be a token id/],
      [{ ids: [1.5] }, 400, /ids.0/],
      [{ ids: [1], wallet: addressOf(1) }, 400, /wallet/],
      [{ ids: [1], account: `0x${'0'.repeat(40)}` }, 400, /zero address/],
      [{ ids: [1], account: '' }, 400, /not an address/],
      [{ ids: [1], account: 'nobody.eth' }, 404, /nobody.eth/],
      [{ ids: [11] }, 422, /ids run from 1 to 10/],
      [{ ids: [5, 6] }, 422, /only one token of their set/],
      [{ set: 'Lily' }, 422, /no set "Lily". Its sets: "Lotus"/],
      [{ ids: [1], seasonId: 9 }, 422, /current season is 1, not 9/],
    ]) {
      const error = await refusal(rewards.send({ person: 'a', ...body }))
      assert.match(error.message, detail)
      assert.equal(error.status, status, error.message)
    }
    assert.equal((await refusal(rewards.get("1' or true"))).status, 404)
    assert.deepEqual((await rewards.list()).items, [])
  })

  test('a key in any script is the same in a header as in a body, and a misuse of the client is named', async () => {
    const { app, rewards } = await serve()
    const request = { key: 'streak-é-李-🙂', person: '李', ids: [1] }
    const first = await rewards.send(request)
    assert.deepEqual(await rewards.sendMany([request]), [{ reward: first }])
    for (const key of ['a\nb', 'a ', 7]) await assert.rejects(rewards.send({ ...request, key }), /A key must be text/)
    await assert.rejects(rewards.sendMany({ rewards: [request] }), /takes an array/)
    await assert.rejects(rewards.get({ id: first.id }), /the id itself/)
    await assert.rejects(
      rewardsClient({ url: 'http://127.0.0.1', apiKey: '李', fetch: assert.fail }).status(),
      /authorization header/,
    )
    const headers = {
      authorization: `Bearer ${KEYS.STOA_API_KEY}`,
      'idempotency-key': 'form',
      'content-type': 'text/plain',
    }
    const untyped = await app.request('/v1/rewards', { method: 'POST', headers, body: '{}' })
    assert.match((await untyped.json()).detail, /Content-Type: application\/json/)
  })

  test('a key gives its first answer again whatever has happened since, and refuses another body', async () => {
    const { rewards, becomes } = await serve()
    const requests = [
      { key: 'one', person: 'a', account: 'ada.eth', ids: ['1'] },
      { key: 'two', person: 'a', set: 'Lotus' },
    ]
    const firsts = [await rewards.send(requests[0]), await rewards.send(requests[1])]
    assert.deepEqual(
      [firsts[0].account, firsts[0].status, firsts[1].status],
      [addressOf('ada.eth'), 'queued', 'unclaimed'],
    )
    await becomes(firsts[0], 'delivered')
    await addSeason(chain, { ...VOUCHER_SEASON, signer: accounts[1].address })
    const later = (await serve()).rewards
    assert.deepEqual(await Promise.all(requests.map(later.send)), firsts)
    assert.equal((await refusal(later.send({ ...requests[0], ids: [2] }))).code, 'key-reused')
    const { status, code, message } = await refusal(later.send({ person: 'b', ids: [1] }))
    assert.deepEqual([status, code], [422, 'wrong-signer'])
    assert.match(message, new RegExp(accounts[1].address))
  })

  test('a person earns a token, or one of a set, once: whatever the wallet, and across servers at once', async () => {
    const servers = [await serve(), await serve()]
    await Promise.all(servers.map((server) => server.stop()))
    const outcomes = await Promise.all(
      Array.from({ length: 200 }, (_, n) => {
        const tokens = [{ ids: [1] }, { ids: [2, 1] }, { set: 'Lotus' }, { ids: [5 + (n % 4)] }][(n >> 1) % 4]
        const request = { person: `p${Math.floor(n / 20)}`, account: addressOf(n), ...tokens }
        return servers[n % 2].rewards.send(request).then(
          () => 201,
          (error) => error.status,
        )
      }),
    )
    assert.deepEqual(outcomes.toSorted(), [...Array(20).fill(201), ...Array(180).fill(409)])

    const twins = await Promise.all(
      Array.from({ length: 20 }, (_, n) => servers[n % 2].rewards.send({ key: 'k', person: 'q', ids: [1] })),
    )
    assert.equal(new Set(twins.map((reward) => JSON.stringify(reward))).size, 1)
    assert.deepEqual((await refusal(servers[0].rewards.send({ person: 'q', ids: [1] }))).problem.reward, twins[0])
  })

  test("a set's token is drawn evenly, and neither a retry nor another wallet draws again", async () => {
    const { rewards, stop } = await serve()
    await stop()
    const drawn = await rewards.sendMany(Array.from({ length: 400 }, (_, n) => ({ person: `p${n}`, set: 'Lotus' })))
    for (const id of [5, 6, 7, 8]) assert.ok(drawn.filter(({ reward }) => reward.ids[0] === id).length > 50)
    for (const { reward } of drawn.slice(0, 12)) {
      assert.equal((await rewards.cancel(reward.id)).cause, 'cancelled')
      const again = await rewards.send({ person: reward.person, account: addressOf(reward.id), set: 1 })
      assert.deepEqual(again.ids, reward.ids)
    }
  })

  test("while the sets' names cannot be read, a name is refused and a number works", async () => {
    let isDown = true
    const read = async () => (isDown ? undefined : Buffer.from('{"sets":[{"name":"Lily","from":5,"to":8}]}'))
    const { rewards } = await serve({}, { reader: { read } })
    const [named, numbered] = await rewards.sendMany([
      { person: 'a', set: 'Lily' },
      { person: 'b', set: 1 },
    ])
    assert.deepEqual([named.problem.status, numbered.reward.status], [503, 'unclaimed'])
    isDown = false
    assert.equal((await rewards.send({ person: 'a', set: 'Lily' })).status, 'unclaimed')
  })

  test('each reward of a bulk request stands alone, and lists go by person, status and page', async () => {
    const { rewards, becomes, app } = await serve()
    const outcomes = await rewards.sendMany([
      { person: 'a', ids: [1] },
      { person: 'a', ids: [1] },
      { person: 'a', ids: [2], account: addressOf(1) },
      { person: 'b', ids: [99] },
      { person: 'b', ids: [1], account: 'nonsense' },
      { person: 'b', ids: [1] },
    ])
    const codes = outcomes.map(({ reward, problem }) => reward?.status ?? problem.code)
    assert.deepEqual(codes, ['unclaimed', 'already-earned', 'queued', 'unmintable', 'invalid-account', 'unclaimed'])
    await becomes(outcomes[2].reward, 'delivered')

    const idsOf = ({ items }) => items.map(({ id }) => outcomes.findIndex(({ reward }) => reward?.id === id))
    assert.deepEqual(idsOf(await rewards.list({ person: 'a' })), [2, 0])
    assert.deepEqual(idsOf(await rewards.list({ seasonId: 2 })), [])
    const headers = { authorization: `Bearer ${KEYS.STOA_API_KEY}` }
    assert.deepEqual(idsOf(await (await app.request('/v1/rewards?status=unclaimed', { headers })).json()), [5, 0])
    const first = await rewards.list({ limit: 2 })
    const second = await rewards.list({ limit: 2, cursor: first.next })
    assert.deepEqual([idsOf(first), idsOf(second), second.next], [[5, 2], [0], null])
    const tooMany = Array(1001).fill({ person: 'c', ids: [1] })
    assert.match((await refusal(rewards.sendMany(tooMany))).message, /1000/)
  })

  test('a person is any text, and is in neither the tables nor the log; nor is a code or a key', async () => {
    const { rewards, logged, app } = await serve({ STOA_WEBHOOK_URL: '' })
    const people = [
      "Robert'); drop table rewards; --",
      'nul\0byte',
      'lone-\ud800',
      'lone-\ud801',
      'é-nfc',
      'e\u0301-nfc',
      '🧘 ada',
    ]
    const sent = await Promise.all(people.map((person, n) => rewards.send({ key: `streak-of-${n}`, person, ids: [1] })))
    for (const [n, person] of people.entries()) {
      assert.deepEqual((await rewards.list({ person })).items, [sent[n]])
      assert.equal(sent[n].person, person)
    }
    await app.request('/v1/rewards?person=Robert', { headers: { authorization: `Bearer ${KEYS.STOA_API_KEY}` } })
    await until(() => logged.length > people.length)

    const tables = ['service', 'rewards', 'earned', 'requests']
    const dump = JSON.stringify([
      logged,
      await Promise.all(tables.map((name) => store.database.query(`table ${name}`))),
    ])
    assert.ok(dump.includes(season.address))
    for (const secret of [
      'Robert',
      'lone-',
      '🧘',
      'streak-of',
      KEYS.STOA_API_KEY,
      ...sent.map((each) => each.claimCode),
    ]) {
      assert.ok(!dump.includes(secret), secret)
    }
  })
}
