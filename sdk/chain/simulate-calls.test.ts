import assert from 'node:assert/strict'
import { test } from 'node:test'
import { createPublicClient, http, toHex } from 'viem'
import { accounts, addSeason, startDiamond } from '../../ops/testing/chain.js'
import { startHostedNode } from '../../ops/testing/rpc-proxy.js'
import { airdrop, closeSeason, pause, unpause } from '../index.js'
import { simulateCalls } from './simulate-calls.js'

const chain = await startDiamond()
const on = { diamond: chain.diamond, seasonId: (await addSeason(chain)).id }
const rowsFrom = (start) =>
  Array.from({ length: 150 }, (_, row) => ({ account: toHex(start + row, { size: 20 }), id: 1 }))
const airdrops = [1, 2, 3, 4, 5].map((batch) => airdrop.call({ ...on, rows: rowsFrom(batch * 100_000) }))

async function simulate(options, calls) {
  const node = await startHostedNode(chain.url, options)
  const client = createPublicClient({ transport: http(node.url, { retryCount: 0 }) })
  await simulateCalls(client, { calls, from: accounts[0].address })
  return node.requests.map(({ method, params }) => (method === 'eth_call' ? 'alone' : params[0].blockStateCalls.length))
}

test("calls that pass a node's budget together are simulated in runs that fit", async () => {
  assert.deepEqual(await simulate({ simulateGas: 10_000_000 }, airdrops), [5, 2, 'alone'])
})

test('a refusal is found beyond the budget too, and one that an earlier call causes', async () => {
  const unknown = closeSeason.call({ ...on, seasonId: 9 })
  await assert.rejects(simulate({ simulateGas: 10_000_000 }, [...airdrops, unknown]), { errorName: 'UnknownSeason' })
  await assert.rejects(simulate({}, [airdrops[0], pause.call(on), airdrops[1]]), { errorName: 'SystemPaused' })
})

test('a node without eth_simulateV1, or that refuses its size, runs each call alone', async () => {
  const tooLarge = { fault: ({ method }) => (method === 'eth_simulateV1' ? 413 : undefined) }
  for (const options of [{ simulate: false }, tooLarge]) {
    assert.deepEqual(await simulate(options, airdrops.slice(0, 3)), [3, 'alone', 'alone', 'alone'])
  }
})

test('a simulation that the node failed is not reported as a refusal of a call that needs the one before it', async () => {
  const calls = [pause.call(on), unpause.call(on)]
  assert.deepEqual(await simulate({}, calls), [2])
  await assert.rejects(
    simulate({ fault: ({ method }) => (method === 'eth_simulateV1' ? 502 : undefined) }, calls),
    /HTTP 502/,
  )
})
