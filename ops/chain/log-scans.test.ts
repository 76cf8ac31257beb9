import assert from 'node:assert/strict'
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeEach, test } from 'node:test'
import { createPublicClient, http } from 'viem'
import { RangeLimit } from '../../sdk/chain/logs/range-limit.js'
import * as sdk from '../../sdk/index.js'
import { showStatus } from '../governance/deploy/status.js'
import { showHistory } from '../governance/upgrade/show-history.js'
import { listHolders } from '../seasons/run/holders.js'
import { accounts, addSeason, andRevert, startDiamond } from '../testing/chain.js'
import { startHostedNode, until } from '../testing/rpc-proxy.js'
import { startStoa, tempFolder } from '../testing/stoa.js'

const chain = await startDiamond()
const { client, diamond } = chain
const created = await client.getBlockNumber()
const { address: season } = await addSeason(chain)
await sdk.grantRole(client, { diamond, role: 'operator', account: accounts[4].address })
const mint = (index, id) => sdk.mint(chain.clientOf(index), { season, ids: [id] })
const { blockNumber: firstMint } = await mint(1, 1)
await client.mine({ blocks: 200 })
await mint(2, 2)
await client.mine({ blocks: 100 })
const holders = await sdk.getHolders(client, { season })
const blocks = Number((await client.getBlockNumber()) - created) + 1

beforeEach(() => {
  process.env.STOA_CACHE_DIR = tempFolder()
})
const behind = (node) => ({ ...chain.options, rpcUrl: node.url })
const plain = (node) => createPublicClient({ transport: http(node.url) })

/** Lists the holders as a new run of the command, and counts its requests for logs. */
async function list(node) {
  node.requests.length = 0
  const { json } = await listHolders('1', behind(node))
  const asked = node.requests.filter(({ method }) => method === 'eth_getLogs')
  const refused = asked.filter((request) => request.refused).length
  return { holders: json.holders, refused, served: asked.length - refused }
}

for (const style of ['alchemy', 'quicknode']) {
  test(`a limit in the style of ${style} is learnt from one refusal, and final logs are read once`, async () => {
    const node = await startHostedNode(chain.url, { logRange: { blocks: 10, style } })
    assert.equal(holders.length, 2)
    assert.deepEqual(await list(node), { holders, refused: 1, served: Math.ceil(blocks / 10) })
    assert.deepEqual(await list(node), { holders, refused: 1, served: 7 })
  })
}

test('a limit that is not stated is found by halving, and no range is asked for twice', async () => {
  const node = await startHostedNode(chain.url, { logRange: { blocks: 10, style: 'mute' } })
  assert.deepEqual(await sdk.getHolders(plain(node), { season, fromBlock: created }), holders)
  const refused = node.requests.filter((one) => one.refused).map(({ params: [at] }) => at.toBlock - at.fromBlock)
  assert.ok(
    refused.length <= 8 && refused.every((width, index) => index === 0 || width < refused[index - 1]),
    `${refused}`,
  )
})

test("providers' words for a limit are read, and one on results holds only for a while", () => {
  const after = (message) => {
    const limit = new RangeLimit()
    limit.onRefused(1_000_000, { message })
    return limit
  }
  const spans = {
    'eth_getLogs is limited to a 10,000 range': 10_000,
    'range 1000000 exceeds limit of 10000': 10_000,
    'query exceeds max block range 100000': 100_000,
    'range is too large, max is 1k blocks': 1000,
    'query returned more than 10000 results': 500_000,
  }
  for (const [message, span] of Object.entries(spans)) assert.equal(after(message).span, span, message)
  const crowded = after('query returned more than 10000 results')
  for (let count = 0; count < 8; count++) crowded.onServed(crowded.span)
  assert.equal(crowded.span, 2_000_000)
})

test('a cache that is deleted, damaged or cannot be written changes no answer', async () => {
  const node = await startHostedNode(chain.url, { logRange: { blocks: 100 } })
  const fresh = await list(node)
  const folder = join(process.env.STOA_CACHE_DIR, 'logs')
  const file = join(folder, readdirSync(folder)[0])
  for (const damage of [(text) => text.slice(0, 200), (text) => text.replace('0001"', '0002"'), () => '']) {
    writeFileSync(file, damage(readFileSync(file, 'utf8')))
    assert.deepEqual(await list(node), fresh)
  }
  rmSync(folder, { recursive: true })
  writeFileSync(folder, 'in the way')
  assert.deepEqual(await list(node), fresh)
})

test('logs from a chain that was since reset are not used, though it has grown as long again', async () => {
  const node = await startHostedNode(chain.url)
  await andRevert(chain, async () => {
    await client.mine({ blocks: 70 })
    assert.deepEqual((await list(node)).holders, holders)
  })
  await andRevert(chain, async () => {
    await mint(3, 3)
    await client.mine({ blocks: 70 })
    assert.equal((await list(node)).holders.length, 3)
  })
})

test('a scan that failed goes on where it was', async () => {
  let pages = 0
  const fault = ({ method }) => (method === 'eth_getLogs' && ++pages === 22 ? 401 : undefined)
  const node = await startHostedNode(chain.url, { logRange: { blocks: 10 }, fault })
  await assert.rejects(list(node), /refused access/)
  assert.deepEqual(await list(node), { holders, refused: 1, served: Math.ceil(blocks / 10) - 20 })
})

test('a scan that outlasts the state of its block is checked at a later one, and answers for its own', async () => {
  const node = await startHostedNode(chain.url, { stateBlocks: 128 })
  const found = await sdk.getHolders(plain(node), { season, blockNumber: firstMint })
  assert.deepEqual(found, holders.slice(0, 1))
})

test('logs that a node has forgotten fail each answer with the cause, and are not kept', async () => {
  for (const logsFrom of [Infinity, firstMint + 1n]) {
    const node = await startHostedNode(chain.url, { logsFrom, stateBlocks: 128 })
    const noCuts = { kind: 'logs', message: /incomplete: they show 0 cuts, and the diamond has had 1/, hint: /prunes/ }
    await assert.rejects(showHistory(behind(node)), noCuts)
    await assert.rejects(showStatus(behind(node)), noCuts)
    await assert.rejects(sdk.getRoleHolders(plain(node), { diamond, fromBlock: created }), noCuts)
    await assert.rejects(list(node), /incomplete: they lack the creation of the season/)
    node.options.logsFrom = 0
    assert.deepEqual((await list(node)).holders, holders)
    process.env.STOA_CACHE_DIR = tempFolder()
  }
})

test('holders and roles that the state contradicts are refused', async () => {
  await andRevert(chain, async () => {
    const { blockNumber } = await sdk.burn(chain.clientOf(1), { season, account: accounts[1].address, id: 1 })
    await sdk.revokeRole(client, { diamond, role: 'operator', account: accounts[4].address })
    const fault = async ({ method }, forward) => {
      if (method !== 'eth_getLogs') return undefined
      return { result: (await forward()).result.filter((log) => log.blockNumber < blockNumber) }
    }
    const node = await startHostedNode(chain.url, { fault })
    await assert.rejects(list(node), /holds 1 of token 1, and the season says 0/)
    await assert.rejects(showStatus(behind(node)), /has the role operator, and the diamond says otherwise/)
  })
})

test('a caller may start after the creation, where the node can show that', async () => {
  assert.deepEqual(await sdk.getHolders(client, { season, fromBlock: firstMint }), holders)
  assert.equal((await sdk.getRoleHolders(client, { diamond, fromBlock: created + 1n })).length, 1)
})

test('a very long scan says so first, with the ways out, and then shows its progress', async () => {
  const fault = ({ method, params }) => {
    if (method === 'eth_blockNumber') return { result: '0x100000' }
    if (method === 'eth_getBlockByNumber') return { result: { hash: `0x${'1'.repeat(64)}` } }
    if (method === 'eth_call') params[1] = 'latest'
    const isNarrow = method === 'eth_getLogs' && params[0].toBlock - params[0].fromBlock < 10
    return isNarrow ? new Promise((resolve) => setTimeout(resolve, 50, { result: [] })) : undefined
  }
  const node = await startHostedNode(chain.url, { logRange: { blocks: 10 }, fault })
  const { child, output, done } = startStoa(['season', 'holders', '1', '--rpc-url', node.url], {
    cwd: chain.cwd,
    env: { STOA_CACHE_DIR: tempFolder() },
  })
  await until(() => /Blocks read: \d+ of 1,048,5\d\d/.test(output.stderr)).finally(() => child.kill())
  await done
  assert.match(
    output.stderr,
    /^The RPC gives the logs of 10 blocks at a time, .* about 104,85\d requests and \d+ .*\n.*\n.*--rpc-url/,
  )
})
