import assert from 'node:assert/strict'
import { accounts, addSeason } from '../../../ops/testing/chain.js'
import { airdrop } from '../../../sdk/mint/airdrop.js'
import { getERC721Token } from '../../../sdk/modules/erc721.js'
import { claimReward } from '../../../sdk/rewards/client.js'
import { buy } from '../../../sdk/sales/buy.js'
import { endSale, setPayees, setSale } from '../../../sdk/sales/run-sale.js'
import { VOUCHER_SEASON } from './rig.js'
import { counted, many, pooled } from './sending.js'
import { addressOf, wallets } from './wallets.js'

const codesOf = (outcomes) => outcomes.map(({ problem }) => problem?.code ?? 'accepted')

/** Rewards in ERC-721 seasons. */
export function erc721Tests(rig) {
  const { test, serve, chain } = rig
  const { client, diamond } = chain
  const addUnique = (settings) => addSeason(chain, { ...VOUCHER_SEASON, kind: 'ERC721', ...settings })
  const giveAway = (season, ...ids) =>
    airdrop(client, {
      diamond,
      seasonId: season.id,
      rows: ids.map((id) => ({ account: addressOf(`other ${id}`), id })),
    })
  const tokenOf = (season, id) => getERC721Token(client, { season: season.address, id })
  const claim = ({ server }, { claimCode }, label) =>
    claimReward(server, { code: claimCode, account: addressOf(label) })
  async function sell(season, from, to) {
    const place = { diamond, seasonId: season.id }
    await setPayees(client, { ...place, payees: [{ account: addressOf('payee'), bps: 10_000 }] })
    await setSale(client, { ...place, terms: { ids: [{ from, to }], stages: [{ opens: 1, closes: 4e9, price: 1n }] } })
  }

  test('editions go in one batch, and each reward names the token that it became', async () => {
    const season = await addSeason(chain, { ...VOUCHER_SEASON, kind: 'ERC721Editions' })
    const server = await serve()
    await server.rewards.sendMany(many(40).map((request, n) => ({ ...request, ids: n % 2 ? [2, 1] : [5] })))
    await counted(server, 'delivered', 40)
    const { items } = await server.rewards.list()
    assert.equal(new Set(items.map(({ transaction }) => transaction)).size, 1)
    for (const { account, ids, tokenIds } of items.slice(0, 4)) {
      const tokens = await Promise.all(tokenIds.map((id) => tokenOf(season, id)))
      assert.deepEqual(
        tokens.map(({ owner, originalId }) => [owner, Number(originalId)]),
        ids.map((id) => [account, id]),
      )
    }
  })

  test('two servers promise each unique token once, and a set to as many as it has tokens left', async () => {
    const season = await addUnique({ tokenCount: 1020, sets: [{ from: 991, to: 1020 }] })
    await giveAway(season, 2, 995, 1010)
    const servers = [await serve(), await serve()]
    // Their routes go on. On the embedded database, both would send.
    await Promise.all(servers.map(({ stop }) => stop()))
    const race = async (requests) =>
      (await Promise.all(requests.map((request, n) => servers[n % 2].rewards.sendMany([request])))).flat()
    assert.deepEqual(codesOf(await race(many(8))).sort(), ['accepted', ...Array(7).fill('token-taken')])
    await assert.rejects(servers[0].rewards.send({ person: 'late', ids: [3, 2] }), {
      status: 409,
      message: /Token 2 is one of a kind, and was already minted/,
    })

    const drawn = await race(many(40, 8).map(({ ids: _, ...request }) => ({ ...request, set: 1 })))
    assert.deepEqual(codesOf(drawn).sort(), [...Array(28).fill('accepted'), ...Array(12).fill('set-exhausted')])
    const rewards = drawn.flatMap(({ reward }) => reward ?? [])
    await assert.rejects(servers[1].rewards.send({ person: rewards[0].person, set: 1 }), { code: 'already-earned' })
    await counted(await serve(), 'delivered', 29)
    for (const { account, ids } of rewards) assert.equal((await tokenOf(season, ids[0])).owner, account)
  })

  test('a reward that is cancelled or moved frees its unique token, and one that a wallet refused keeps it', async () => {
    await addUnique()
    await client.setCode({ address: addressOf(0), bytecode: wallets.refuses })
    const server = await serve()
    const { rewards } = server
    const first = await rewards.send({ person: 'a', ids: [1] })
    await rewards.cancel(first.id)
    const second = await rewards.send({ person: 'b', ids: [1] })

    const refused = await server.becomes(await rewards.send({ person: 'c', set: 1, account: addressOf(0) }), 'skipped')
    await assert.rejects(rewards.send({ person: 'd', ids: refused.ids }), /is promised to someone else/)
    const again = await rewards.send({ person: 'c', set: 1, account: addressOf(1) })
    assert.deepEqual([again.id, (await server.becomes(again, 'delivered')).ids], [refused.id, refused.ids])

    await addUnique()
    const later = (await serve()).rewards
    await later.send({ person: 'e', ids: [2] })
    await assert.rejects(later.move(second.id, { ids: [2] }), { code: 'token-taken' })
    await later.move(second.id, { ids: [3] })
    await assert.rejects(later.send({ person: 'f', ids: [3] }), { code: 'token-taken' })
    const kept = await rig.store.database.query('select token_id from promised where reward_id = $1', [second.id])
    assert.deepEqual(kept, [{ token_id: 3 }])
  })

  test('what is on sale is not promised, and a drawn token that is then bought is drawn again', async () => {
    const season = await addUnique()
    await sell(season, 4, 7)
    const selling = await serve()
    const outcomes = await selling.rewards.sendMany(
      [{ ids: [4] }, { set: 1 }, { set: 1 }].map((tokens, n) => ({ person: `p${n}`, ...tokens })),
    )
    assert.deepEqual([codesOf(outcomes), outcomes[1].reward.ids], [['on-sale', 'accepted', 'set-exhausted'], [8]])
    await selling.stop()

    await sell(season, 7, 8)
    await buy(chain.clientOf(1), { season: season.address, ids: [8], value: 1n })
    await giveAway(season, 5)
    const server = await serve()
    await claim(server, outcomes[1].reward, 1)
    assert.deepEqual((await server.becomes(outcomes[1].reward, 'delivered')).ids, [6])
    assert.equal((await tokenOf(season, 8)).owner, accounts[1].address)
    await server.stop()
    await endSale(client, { diamond, seasonId: season.id })
    assert.deepEqual((await (await serve()).rewards.send({ person: 'last', set: 1 })).ids, [7])
  })

  test('a reward whose token another account mints first fails, and can be given another', async () => {
    const season = await addUnique({ sets: [{ from: 5, to: 6 }] })
    const server = await serve()
    const named = await server.rewards.send({ person: 'a', ids: [1, 2] })
    const drawn = await server.rewards.send({ person: 'b', set: 1 })
    await giveAway(season, 2, 5, 6)
    await Promise.all([claim(server, named, 0), claim(server, drawn, 1)])
    for (const [reward, minted] of [
      [named, [1]],
      [drawn, []],
    ]) {
      const { status, mintedIds, claimable } = await server.becomes(reward, 'token-taken')
      assert.deepEqual([status, mintedIds, claimable], ['failed', minted, false])
    }
    await server.rewards.move(named.id, { ids: [3] })
    await server.becomes(named, 'delivered')
    assert.equal((await tokenOf(season, 3)).owner, addressOf(0))
    await assert.rejects(server.rewards.send({ person: 'a', ids: [1] }), { code: 'already-earned' })
  })

  test('a drawn token that is taken while its batch is on its way is drawn again', async () => {
    const season = await addUnique()
    await client.setAutomine(false)
    const server = await serve({}, { config: { repriceMs: 3_600_000 } })
    const reward = await server.rewards.send({ person: 'a', set: 1, account: addressOf(0) })
    await pooled(chain, 1)
    const call = airdrop.call({ diamond, seasonId: season.id, rows: [{ account: addressOf(1), id: reward.ids[0] }] })
    await client.sendTransaction({
      ...call,
      gas: 1_000_000n,
      maxFeePerGas: 10n ** 12n,
      maxPriorityFeePerGas: 10n ** 12n,
    })
    await client.mine({ blocks: 1 })
    await client.setAutomine(true)
    await pooled(chain, 2)
    await client.mine({ blocks: 1 })
    const { ids } = await server.becomes(reward, 'delivered')
    assert.notDeepEqual(ids, reward.ids)
    assert.equal((await tokenOf(season, ids[0])).owner, addressOf(0))
  })
}
