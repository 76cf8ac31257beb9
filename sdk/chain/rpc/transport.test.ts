import assert from 'node:assert/strict'
import { test } from 'node:test'
import { inspect } from 'node:util'
import { createPublicClient, createWalletClient, http } from 'viem'
import { foundry } from 'viem/chains'
import { accounts, addSeason, andRevert, startChain, startDiamond } from '../../../ops/testing/chain.js'
import { startHostedNode } from '../../../ops/testing/rpc-proxy.js'
import * as sdk from '../../index.js'
import { RpcFault } from './fault.js'
import { rpcTransport } from './transport.js'

const chain = await startDiamond()
const { diamond } = chain
const { address: season } = await addSeason(chain, { tokenCount: 50 })
const SEND = 'eth_sendRawTransaction'
const reader = (urls, options) => createPublicClient({ transport: rpcTransport(urls, options), cacheTime: 0 })
const writer = (transport, index = 1) =>
  createWalletClient({ account: accounts[index], chain: foundry, transport, pollingInterval: 20 })
const transports = { 'our transport': rpcTransport, "viem's own transport": (url) => http(url) }
let lastId = 0

for (const [name, transport] of Object.entries(transports)) {
  for (const lagEvery of [1, 2, 3]) {
    test(`with ${name}, reads and nonces follow a write, where 1 request in ${lagEvery} lags`, async () => {
      const node = await startHostedNode(chain.url, { lagMs: 300, lagEvery })
      const client = writer(transport(node.url))
      for (const id of [++lastId, ++lastId]) {
        await sdk.mint(client, { season, ids: [id] })
        for (const _ of [1, 2, 3]) {
          assert.equal(await sdk.getBalance(client, { season, account: accounts[1].address, id }), 1)
        }
      }
    })
  }

  for (const status of [200, 429]) {
    test(`with ${name}, a rate limit under HTTP ${status} delays a write and does not double it`, async () => {
      const seen = new Set()
      const limit = { error: { code: -32016, message: 'over rate limit' }, status }
      const fault = ({ method }) => (seen.size < seen.add(method).size ? limit : undefined)
      const node = await startHostedNode(chain.url, { fault })
      await sdk.mint(writer(transport(node.url)), { season, ids: [++lastId] })
      const sends = node.requests.filter(({ method }) => method === SEND)
      assert.deepEqual([sends.length, sends[0].refused, sends[1].params], [2, true, sends[0].params])
    })
  }

  test(`with ${name}, a send whose answer was lost is found, and not made again`, async () => {
    let sends = 0
    const fault = ({ method }, forward) => (method === SEND && sends++ === 0 ? forward().then(() => 'drop') : undefined)
    const node = await startHostedNode(chain.url, { fault })
    const nonce = await chain.client.getTransactionCount(accounts[1])
    await sdk.sendCall(writer(transport(node.url)), { to: accounts[2].address, data: '0x01' })
    assert.equal(await chain.client.getTransactionCount(accounts[1]), nonce + 1)
  })

  test(`with ${name}, no error or cause holds more of the URL than its host`, async () => {
    const node = await startHostedNode(chain.url)
    const client = writer(transport(`${node.url}/v2/path-secret?key=query-secret`))
    const refusal = await sdk.mint(client, { season, ids: [999] }).catch((error) => error)
    node.options.fault = () => 401
    const fault = await sdk.getStatus(client, { diamond }).catch((error) => error)
    assert.equal(refusal.errorName, 'UnknownToken')
    assert.equal(fault.message, `The RPC at ${new URL(node.url).host} refused access (401).`)
    assert.doesNotMatch(inspect([refusal, fault], { depth: 20 }), /-secret/)
  })
}

test("with the chain down, the error names the host, from the SDK's reads and from the user's own", async () => {
  const { url, stop } = await startHostedNode(chain.url, { keep: true })
  await stop()
  const client = createPublicClient({ transport: http(`${url}/secret`, { retryCount: 0 }) })
  const message = `No chain is running at ${new URL(url).host}.`
  await assert.rejects(sdk.getSeasons(client, { diamond }), { message })
  const own = await client.getChainId().catch(sdk.explainError)
  assert.equal(own.message, message)
  assert.doesNotMatch(inspect(own, { depth: 20 }), /secret/)
})

test('a transaction that the node would sign is never asked for twice', async () => {
  const fault = ({ method }, forward) => (method === 'eth_sendTransaction' ? forward().then(() => 502) : undefined)
  const node = await startHostedNode(chain.url, { fault })
  const client = createWalletClient({ account: accounts[3].address, transport: rpcTransport([node.url, chain.url]) })
  await assert.rejects(sdk.sendCall(client, { to: accounts[2].address, data: '0x01' }), RpcFault)
  assert.equal(await chain.client.getTransactionCount(accounts[3]), 1)
})

test('a write that a development chain took back holds up no read', async () => {
  const client = writer(rpcTransport(chain.url))
  const id = ++lastId
  await andRevert(chain, () => sdk.mint(client, { season, ids: [id] }))
  assert.equal(await sdk.getBalance(client, { season, account: accounts[1].address, id }), 0)
})

for (const status of [200, 429]) {
  test(`Retry-After under HTTP ${status} holds back every request, and too long a wait is an error`, async () => {
    const times = []
    const fault = () => void times.push(Date.now())
    const node = await startHostedNode(chain.url, { fault, rateLimit: { every: 2, status, retryAfter: 1 } })
    const client = reader(node.url)
    for (const _ of [1, 2]) await client.getBlockNumber()
    assert.ok(times[2] - times[1] >= 1000)
    node.options.rateLimit = { every: 1, status, retryAfter: 300 }
    for (const _ of [1, 2]) await assert.rejects(client.getBlockNumber(), /limiting requests.*a wait of (300|2\d\d) s/)
    assert.equal(times.length, 4)
  })
}

test('many requests at once all get through a rate limit', async () => {
  const node = await startHostedNode(chain.url, { rateLimit: { perSecond: 40 } })
  const client = reader(node.url)
  const answers = await Promise.all(Array.from({ length: 18 }, () => sdk.getStatus(client, { diamond })))
  assert.ok(answers.every(({ cutCount }) => cutCount === 1))
})

test("a node's failure is never taken for an answer of the chain", async () => {
  const errors = [
    [-32016, 'over rate limit', 'limited'],
    [-32603, 'upstream failed', 'down'],
    [-32000, 'header not found', 'behind'],
    [-32000, 'missing trie node ab', 'pruned'],
    [-32099, 'the dog ate it', 'refused'],
  ]
  const node = await startHostedNode(chain.url)
  for (const [code, message, kind] of errors) {
    node.options.fault = ({ method }) => (method === 'eth_call' ? { error: { code, message } } : undefined)
    const client =
      kind === 'down'
        ? createPublicClient({ transport: http(node.url, { retryCount: 0 }) })
        : reader(node.url, { patienceMs: 1 })
    await assert.rejects(sdk.identifyAccount(client, { address: diamond }), { name: 'RpcFault', kind })
  }
})

test('a fallback serves while the first node fails, and the first is not asked each time', async () => {
  for (const options of [{ fault: () => 503 }, { fault: () => 401 }, { rateLimit: { every: 1 } }]) {
    const first = await startHostedNode(chain.url, options)
    const client = reader([first.url, chain.url])
    for (const _ of [1, 2, 3]) assert.equal(await client.getChainId(), foundry.id)
    assert.equal(first.requests.length, 1)
  }
})

test('a fallback on another chain is never asked about this one', async () => {
  const first = await startHostedNode(chain.url)
  const other = await startHostedNode((await startChain({ chainId: 10 })).url)
  const client = reader([first.url, other.url])
  await client.getChainId()
  first.options.fault = () => 401
  for (const _ of [1, 2]) await assert.rejects(client.getBlockNumber(), /refused access.*|serves chain 10/)
  assert.deepEqual(
    other.requests.map(({ method }) => method),
    ['eth_chainId'],
  )
})
