import assert from 'node:assert/strict'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { accounts, addSeason, startChain, startDiamond } from '../testing/chain.js'
import { deploySafe } from '../testing/governance.js'
import { startProxy } from '../testing/rpc-proxy.js'
import { stoa, stoaFails, tempFolder } from '../testing/stoa.js'
import { connect, isLocalChain } from './connect.js'
import { openDiamond } from './diamond.js'

const chain = await startDiamond()
const record = JSON.parse(readFileSync(join(chain.cwd, 'deployments/31337.json'), 'utf8'))
const open = (options) => openDiamond({ ...chain.options, ...options })

function folderWith(content, file = '31337.json') {
  const cwd = tempFolder()
  mkdirSync(join(cwd, 'deployments'))
  writeFileSync(join(cwd, 'deployments', file), typeof content === 'string' ? content : JSON.stringify(content))
  return cwd
}

test('a chain is local only if it is both on loopback and a development chain', () => {
  for (const host of ['127.0.0.1', 'localhost', '[::1]']) assert.equal(isLocalChain(`http://${host}:8545`, 31337), true)
  assert.equal(isLocalChain('http://127.0.0.1:8545', 1), false)
  for (const host of ['rpc.example', '127.0.0.1.example', 'localhost.example']) {
    assert.equal(isLocalChain(`https://${host}`, 31337), false)
  }
})

test('the record gives the diamond and its first block, and --diamond needs no record', async () => {
  const opened = await open()
  assert.deepEqual([opened.diamond, opened.fromBlock], [chain.diamond, await chain.client.getBlockNumber()])
  for (const cwd of [tempFolder(), folderWith('{')]) {
    const named = await open({ cwd, diamond: chain.diamond.toLowerCase() })
    assert.deepEqual([named.diamond, named.fromBlock], [chain.diamond, 0n])
  }
})

test('a chain that is not running is named, and so is a URL that is none', async () => {
  const stopped = await startChain()
  await stopped.stop()
  await assert.rejects(connect(stopped.options), { message: `No chain is running at ${new URL(stopped.url).host}.` })
  await assert.rejects(connect({ rpcUrl: '127.0.0.1:1' }), /not an http:\/\/ or https:\/\/ URL/)
})

test("the RPC URL's secrets are not printed, not even with --debug", async () => {
  const url = new URL(
    '/v2/path-secret?key=query-secret',
    await startProxy(chain.url, ({ method }) => (method === 'eth_call' ? 401 : undefined)),
  )
  Object.assign(url, { username: 'me', password: 'password-secret' })
  const { stderr } = await stoa(['status', '--debug', '--rpc-url', url.href], chain)
  assert.match(stderr, /refused access \(401\)/)
  assert.doesNotMatch(stderr, /-secret/)
})

test('a missing record is named, with any that there is for another chain', async () => {
  assert.match(
    await stoaFails(['status'], { env: chain.env }),
    /no record of a diamond on chain 31337.*\n.*stoa deploy/,
  )
  await assert.rejects(open({ cwd: folderWith(record, '10.json') }), { hint: /one for chain 10: check --rpc-url/ })
})

test('a record from another chain, from a later release or cut short is refused', async () => {
  await assert.rejects(
    open({ cwd: folderWith({ ...record, chainId: 1 }) }),
    /is from chain 1, and the RPC is chain 31337/,
  )
  await assert.rejects(open({ cwd: folderWith({ ...record, version: 2 }) }), /format version 2/)
  await assert.rejects(open({ cwd: folderWith('{"version":') }), /31337\.json is not valid JSON/)
})

test('a local chain that was reset is noticed, even with another diamond on it', async () => {
  const { url } = await startDiamond()
  await assert.rejects(open({ rpcUrl: url }), /the local chain was reset since/)
})

test('an address that is not a Stoa diamond is refused, with what it is', async () => {
  await assert.rejects(open({ diamond: '0x1234' }), /--diamond "0x1234" is not an address/)
  await assert.rejects(open({ diamond: accounts[1].address }), /there is no contract at that address/)
  await assert.rejects(open({ diamond: await deploySafe(chain) }), /another kind of contract/)
  await assert.rejects(open({ diamond: (await addSeason(chain)).address }), /a clone, as a season is/)
})

test('URLs after commas are fallbacks, and a comma inside a URL is not', async () => {
  const broken = await startProxy(chain.url, () => 503)
  const rpcUrls = [`${broken}/?keys=1,2`, chain.url]
  const opened = await open({ rpcUrl: rpcUrls.join(', ') })
  assert.deepEqual([opened.diamond, opened.rpcUrls], [chain.diamond, rpcUrls])
  await assert.rejects(open({ rpcUrl: `${chain.url},ws://127.0.0.1:1` }), /An RPC URL is not an http/)
})

test('a node that limits requests is not taken for a contract of another kind', async () => {
  const limit = { error: { code: -32016, message: 'over rate limit' } }
  const rpcUrl = await startProxy(chain.url, ({ method }) => (method === 'eth_call' ? limit : undefined))
  await assert.rejects(open({ rpcUrl, patienceMs: 1 }), /The RPC at .* is limiting requests \(over rate limit\)/)
})
