import assert from 'node:assert/strict'
import { test } from 'node:test'
import { createClient, custom, toHex } from 'viem'
import { accounts, addSeason, seasonSettings, startDiamond } from '../../ops/testing/chain.js'
import * as sdk from '../index.js'

const [a, b, c] = accounts.map(({ address }) => address)
const range = (from, count) => Array.from({ length: count }, (_, index) => from + index)

/** A client whose requests pass through `change`, as through a provider with limits. */
function through({ client }, change) {
  return createClient({
    transport: custom({ request: (request) => client.request(change(request)) }, { retryCount: 0 }),
  })
}

function within30MillionGas(chain) {
  return through(chain, ({ method, params }) => ({
    method,
    params: method === 'eth_call' ? [{ ...params[0], gas: toHex(30_000_000) }, params[1]] : params,
  }))
}

/** Sends calls as account 0, without the simulations that would make a thousand of them slow. */
async function sendAll({ client }, calls, gas) {
  await client.setAutomine(false)
  const perBlock = Math.floor(30_000_000 / gas)
  for (let start = 0; start < calls.length; start += perBlock) {
    await client.setNextBlockBaseFeePerGas({ baseFeePerGas: 1n })
    for (const call of calls.slice(start, start + perBlock)) {
      await client.request({
        method: 'eth_sendTransaction',
        params: [{ ...call, from: a, gas: toHex(gas), gasPrice: toHex(1e9) }],
      })
    }
    await client.mine({ blocks: 1 })
  }
  await client.setAutomine(true)
}

test('holdings and holders follow transfers, approvals and burns', async () => {
  const chain = await startDiamond()
  const { client, diamond } = chain
  const { address: season, baseUri } = await addSeason(chain)
  await sdk.mint(client, { season, ids: [1, 2, 3, 4] })
  await sdk.mint(chain.clientOf(1), { season, ids: [1] })
  await sdk.transfer(client, { season, from: a, to: b, id: 1 })
  await assert.rejects(sdk.burn(chain.clientOf(2), { season, account: a, id: 2 }), {
    message: `${a} has not approved ${c} in this season.`,
  })
  await sdk.setApprovalForAll(client, { season, operator: c, approved: true })
  assert.equal(await sdk.isApprovedForAll(client, { season, account: a, operator: c }), true)
  await sdk.burn(chain.clientOf(2), { season, account: a, id: 2 })
  await sdk.transferBatch(chain.clientOf(2), { season, from: a, to: c, tokens: [{ id: 3 }, { id: 4 }] })
  await sdk.burnBatch(chain.clientOf(2), { season, account: c, tokens: [{ id: 4, amount: 1 }] })

  assert.deepEqual(await sdk.getHoldings(client, { diamond, account: a }), [])
  assert.deepEqual(await sdk.getHoldings(client, { diamond, account: b }), [{ seasonId: 1, season, id: 1, balance: 2 }])
  assert.equal(await sdk.getBalance(client, { season, account: b, id: 1 }), 2)
  assert.equal(await sdk.hasMinted(client, { season, account: a, id: 2 }), true)
  assert.equal(await sdk.getTokenURI(client, { season, id: 10 }), `${baseUri}10.json`)
  const holders = [
    { account: b, id: 1, balance: 2 },
    { account: c, id: 3, balance: 1 },
  ]
  assert.deepEqual(await sdk.getHolders(client, { season }), holders)

  const limitedTo = (blocks) =>
    through(chain, (request) => {
      const { fromBlock, toBlock } = request.params?.[0] ?? {}
      if (request.method === 'eth_getLogs' && toBlock - fromBlock >= blocks) throw new Error('range too wide')
      return request
    })
  assert.deepEqual(await sdk.getHolders(limitedTo(3), { season }), holders)
  await assert.rejects(sdk.getHolders(limitedTo(0), { season }), /would not give the logs of block 0: .*range too wide/)
})

test('1,000 seasons are read within 30 million gas a request', async () => {
  const chain = await startDiamond()
  const { diamond } = chain
  const calls = range(1, 1000).flatMap((seasonId) => [
    sdk.createSeason.call({ diamond, settings: seasonSettings({ tokenCount: 200 }) }),
    ...(seasonId % 4 === 0 ? [sdk.airdrop.call({ diamond, seasonId, rows: [{ account: b, id: 200 }] })] : []),
  ])
  await sendAll(chain, calls, 300_000)

  const holdings = await sdk.getHoldings(within30MillionGas(chain), { diamond, account: b })
  assert.deepEqual(
    holdings.map(({ seasonId }) => seasonId),
    range(1, 250).map((index) => index * 4),
  )
  const seasons = await sdk.getSeasons(within30MillionGas(chain), { diamond })
  assert.deepEqual(
    seasons.map(({ id }) => id),
    range(1, 1000),
  )
  assert.deepEqual(
    seasons.filter(({ current }) => current),
    [seasons[999]],
  )
})

test('a whole season of 65,536 tokens is read within 30 million gas a request', async () => {
  const chain = await startDiamond()
  const { address: season } = await addSeason(chain, { tokenCount: 65_536 })
  await sendAll(
    chain,
    range(0, 32).map((batch) => sdk.mint.call({ season, ids: range(1 + batch * 2048, 2048) })),
    8_000_000,
  )
  const next = await addSeason(chain)
  await sdk.mint(chain.client, { season: next.address, ids: [1] })

  const holdings = await sdk.getHoldings(within30MillionGas(chain), { diamond: chain.diamond, account: a, seasonId: 1 })
  assert.deepEqual(
    holdings.map(({ id }) => id),
    range(1, 65_536),
  )
})

test('a page of the largest seasons is read within 30 million gas', async () => {
  const chain = await startDiamond()
  const { diamond } = chain
  const sets = range(1, 256).map((id) => ({ from: id, to: id }))
  const largest = (index) =>
    seasonSettings({
      name: 'n'.repeat(255),
      symbol: 's'.repeat(255),
      baseUri: `${String(index).padEnd(1023, 'u')}/`,
      tokenCount: 256,
      sets,
    })
  await sendAll(
    chain,
    range(0, 21).map((index) => sdk.createSeason.call({ diamond, settings: largest(index) })),
    5_000_000,
  )

  const seasons = await sdk.getSeasons(within30MillionGas(chain), { diamond })
  assert.equal(seasons.length, 21)
  assert.deepEqual(seasons[20].sets, sets)
})
