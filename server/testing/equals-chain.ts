import assert from 'node:assert/strict'
import { accounts } from '../../ops/testing/chain.js'
import { getERC721Token } from '../../sdk/modules/erc721.js'
import { getLevel } from '../../sdk/modules/onchain/levels.js'
import { getProceeds, getSale } from '../../sdk/sales/get-sale.js'
import { getSeasons } from '../../sdk/seasons/get-seasons.js'
import { allPages } from '../../sdk/server/client.js'
import { getHoldings } from '../../sdk/tokens/get-holdings.js'
import { PEOPLE } from './traffic.js'

const sum = (items, value, zero = 0) => items.reduce((total, item) => total + value(item), zero)
const lines = (holdings) =>
  holdings
    .map(({ account, seasonId, id, originalId, balance }) => `${account} ${seasonId} ${id} ${originalId} ${balance}`)
    .sort()
const pick = ({ minted, supply, holderCount }) => ({ minted, supply, holderCount })

/** Compares an account's holdings, and the sum of its history, with the chain. It gives them, and its mints. */
async function assertAccount({ client, diamond }, api, account) {
  const held = (await getHoldings(client, { diamond, account })).map((holding) => ({
    ...holding,
    id: holding.tokenId ?? String(holding.id),
    account,
  }))
  assert.deepEqual(lines(await allPages((page) => api.holdings({ account, ...page, limit: 4 }))), lines(held))

  const history = await allPages((page) => api.history({ account, ...page, limit: 7 }))
  const net = new Map()
  for (const movement of history) {
    const { seasonId, id, amount, from, to } = movement
    const { balance = 0 } = net.get(`${seasonId} ${id}`) ?? {}
    const change = amount * ((to === account) - (from === account))
    net.set(`${seasonId} ${id}`, { ...movement, account, balance: balance + change })
  }
  assert.deepEqual(lines([...net.values()].filter(({ balance }) => balance !== 0)), lines(held))
  return { held, mints: history.filter(({ kind }) => kind === 'mint') }
}

async function assertShown({ client }, { address: season, kind, onchain }, token) {
  const place = { season, id: token.id }
  const real = onchain && (await getLevel(client, place))
  if (real) assert.deepEqual([token.level, token.shownLevel], [real.level, real.shownLevel])
  if (kind === 'ERC721Mirror' && token.supply) assert.equal(token.uri, (await getERC721Token(client, place)).uri)
}

async function assertSale({ client, diamond }, api, seasonId, mints) {
  const real = await getSale(client, { diamond, seasonId })
  if (!real) return assert.rejects(api.sale({ seasonId }), { code: 'no-sale' })
  const { raised, paidOut, owed, payees } = await getProceeds(client, { diamond, seasonId })
  const sale = await api.sale({ seasonId })
  assert.deepEqual(
    [sale.sold, sale.raised, sale.paidOut, sale.owed, sale.payees],
    [real.sold, `${raised}`, `${paidOut}`, `${owed}`, payees],
  )
  const purchases = await allPages((page) => api.purchases({ seasonId, ...page, limit: 2 }))
  const payouts = await allPages((page) => api.payouts({ seasonId, ...page, limit: 2 }))
  const wei = (items, field) => sum(items, (item) => BigInt(item[field] ?? 0), 0n)
  assert.deepEqual([wei(purchases, 'paid'), wei(mints, 'price'), wei(payouts, 'amount')], [raised, raised, paidOut])
}

/** Waits for a server to catch up, and compares every balance, count, history, level and sale with the contracts' state. */
export async function assertEqualsChain(chain, server) {
  await server.caughtUp()
  const { api } = server
  const people = await Promise.all(PEOPLE.map((index) => assertAccount(chain, api, accounts[index].address)))
  assert.ok(people.some(({ held }) => held.length > 0))

  const settings = ({ id, address, kind, name, current, royalty }) => [
    id,
    address,
    kind,
    name,
    current,
    royalty ?? null,
  ]
  const seasons = await allPages((page) => api.seasons({ ...page, limit: 2 }))
  assert.deepEqual(seasons.map(settings), (await getSeasons(chain.client, chain)).map(settings))
  for (const season of seasons) {
    const { id: seasonId, kind } = season
    const [held, mints] = ['held', 'mints'].map((part) =>
      people.flatMap((person) => person[part]).filter((item) => item.seasonId === seasonId),
    )
    const countsOf = (isIn) => ({
      minted: mints.filter(isIn).length,
      supply: sum(held.filter(isIn), ({ balance }) => balance),
      holderCount: new Set(held.filter(isIn).map(({ account }) => account)).size,
    })
    const holders = async (filter) =>
      lines(await allPages((page) => api.holders({ seasonId, ...filter, ...page, limit: 5 })))
    assert.deepEqual(pick(season), countsOf(Boolean))
    assert.deepEqual(await holders(), lines(held))

    const range = Array.from({ length: season.tokenCount }, (_, index) => String(season.firstId + index))
    const ids = kind === 'ERC1155' || kind === 'ERC721' ? range : new Set(mints.map(({ id }) => id))
    for (const id of ids) {
      const token = await api.token({ seasonId, id })
      assert.deepEqual(
        pick(token),
        countsOf((item) => item.id === id),
      )
      await assertShown(chain, season, token)
    }
    for (const id of kind === 'ERC721Editions' ? range : []) {
      const shows = ({ originalId }) => String(originalId) === id
      assert.deepEqual(pick(await api.artwork({ seasonId, id })), countsOf(shows))
      assert.deepEqual(await holders({ artworkId: id }), lines(held.filter(shows)))
    }
    await assertSale(chain, api, seasonId, mints)
  }
}
