import assert from 'node:assert/strict'
import { accounts, addSeason } from '../../ops/testing/chain.js'
import { airdrop } from '../../sdk/mint/airdrop.js'
import { signBatch } from '../../sdk/mint/batch.js'
import { mintBatchWithVoucher } from '../../sdk/mint/mint-batch.js'
import { getCurrentSeason, getSeasons } from '../../sdk/seasons/get-seasons.js'
import { setCurrentSeason, setRoyalty } from '../../sdk/seasons/run-season.js'
import { allPages } from '../../sdk/server/client.js'
import { getHoldings } from '../../sdk/tokens/get-holdings.js'
import { burn, burnBatch, transfer, transferBatch } from '../../sdk/tokens/move-tokens.js'

const PEOPLE = [1, 2, 3, 4, 5]
const IDS = 6

/** Random use of a diamond, the same for the same seed. Each step is one block. */
export function trafficOn(chain, seed) {
  let state = seed
  const below = (count) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0
    return Math.floor((state / 2 ** 32) * count)
  }
  const oneOf = (list) => list[below(list.length)]
  const someone = () => accounts[oneOf(PEOPLE)].address
  const { client, diamond } = chain
  const newSeason = () => addSeason(chain, { tokenCount: IDS, rule: 'voucher', signer: accounts[0].address })

  async function mintSome() {
    const season = await getCurrentSeason(client, { diamond })
    const drawn = Array.from({ length: 1 + below(5) }, () => ({ account: someone(), id: 1 + below(IDS) }))
    const rows = [...new Map(drawn.map((row) => [row.account + row.id, row])).values()]
    if (below(2)) return airdrop(client, { diamond, seasonId: season.id, rows })
    const terms = { chainId: chain.chainId, season: season.address, rows, deadline: 2 ** 32 - 1 }
    return mintBatchWithVoucher(client, await signBatch(accounts[0], terms))
  }

  /** Amounts of zero, an id named twice and a transfer to oneself all come up. */
  async function moveSome() {
    const holder = chain.clientOf(oneOf(PEOPLE))
    const from = holder.account.address
    const holdings = await getHoldings(client, { diamond, account: from })
    if (holdings.length === 0) return mintSome()
    const { season, id, balance } = oneOf(holdings)
    const amount = below(5) ? 1 + below(balance) : 0
    const others = holdings.filter((other) => other.season === season && other.id !== id && below(2))
    const tokens = [{ id, amount }, { id, amount: balance - amount }, ...others.map((other) => ({ id: other.id }))]
    const to = someone()
    return oneOf([
      () => transfer(holder, { season, from, to, id, amount }),
      () => transfer(holder, { season, from, to, id, amount }),
      () => transferBatch(holder, { season, from, to, tokens }),
      () => burn(holder, { season, account: from, id, amount }),
      () => burnBatch(holder, { season, account: from, tokens }),
    ])()
  }

  async function changeSeason() {
    const { id: seasonId, current } = oneOf(await getSeasons(client, { diamond }))
    if (!current) return setCurrentSeason(client, { diamond, seasonId })
    return below(2) ? newSeason() : setRoyalty(client, { diamond, seasonId, receiver: someone(), bps: below(900) })
  }

  const steps = [mintSome, mintSome, mintSome, moveSome, moveSome, moveSome, moveSome, changeSeason]
  async function run(count) {
    for (let step = 0; step < count; step++) await oneOf(steps)()
  }

  /** Marks a place on the chain. The function that it gives replaces all since then with a longer fork. */
  async function mark() {
    const [id, start] = [await client.snapshot(), await client.getBlockNumber()]
    return async () => {
      const depth = Number((await client.getBlockNumber()) - start)
      await client.revert({ id })
      await run(Math.min(depth, 3))
      await client.mine({ blocks: Math.max(depth - 3, 0) + 1, interval: 0 })
    }
  }

  // Ponder takes a block for final once it is at most 60 deep.
  const makeFinal = () => client.mine({ blocks: 61, interval: 0 })
  return { below, run, newSeason, mintSome, mark, makeFinal }
}

const sum = (items, value) => items.reduce((total, item) => total + value(item), 0)
const lines = (holdings) =>
  holdings.map(({ account, seasonId, id, balance }) => `${account} ${seasonId} ${id} ${balance}`).sort()

/** Waits for a server to catch up, and compares every balance, count and history with the contracts' state. */
export async function assertEqualsChain({ client, diamond }, server) {
  await server.caughtUp()
  const { api } = server
  const all = []
  const mints = []
  for (const { address: account } of PEOPLE.map((index) => accounts[index])) {
    const held = (await getHoldings(client, { diamond, account })).map((holding) => ({ ...holding, account }))
    assert.deepEqual(lines(await allPages((page) => api.holdings({ account, ...page, limit: 4 }))), lines(held))
    all.push(...held)

    const history = await allPages((page) => api.history({ account, ...page, limit: 7 }))
    const net = new Map()
    for (const { seasonId, id, amount, from, to } of history) {
      const { balance = 0 } = net.get(`${seasonId} ${id}`) ?? {}
      net.set(`${seasonId} ${id}`, {
        account,
        seasonId,
        id,
        balance: balance + amount * ((to === account) - (from === account)),
      })
    }
    assert.deepEqual(lines([...net.values()].filter(({ balance }) => balance !== 0)), lines(held))
    mints.push(...history.filter(({ kind }) => kind === 'mint'))
  }
  assert.ok(all.length > 0)

  const countsOf = (isIn) => ({
    minted: mints.filter(isIn).length,
    supply: sum(all.filter(isIn), ({ balance }) => balance),
    holderCount: new Set(all.filter(isIn).map(({ account }) => account)).size,
  })
  const pick = ({ minted, supply, holderCount }) => ({ minted, supply, holderCount })
  const settings = ({ id, address, name, current, royalty }) => [id, address, name, current, royalty ?? null]
  const seasons = await allPages((page) => api.seasons({ ...page, limit: 2 }))
  assert.deepEqual(seasons.map(settings), (await getSeasons(client, { diamond })).map(settings))
  for (const season of seasons) {
    const inSeason = ({ seasonId }) => seasonId === season.id
    assert.deepEqual(pick(season), countsOf(inSeason))
    assert.deepEqual(
      lines(await allPages((page) => api.holders({ seasonId: season.id, ...page, limit: 5 }))),
      lines(all.filter(inSeason)),
    )
    for (let id = 1; id <= IDS; id++) {
      const token = await api.token({ seasonId: season.id, id })
      assert.deepEqual(
        pick(token),
        countsOf((item) => inSeason(item) && Number(item.id) === id),
      )
    }
  }
}
