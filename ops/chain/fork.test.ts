import assert from 'node:assert/strict'
import childProcess from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { join } from 'node:path'
import { test } from 'node:test'
import { getBalance, getStatus, mint, pause } from '../../sdk/index.js'
import { accounts, addSeason, andRevert, startDiamond } from '../testing/chain.js'
import { startHostedNode } from '../testing/rpc-proxy.js'
import { tempFolder } from '../testing/stoa.js'
import { openDiamond } from './diamond.js'
import { withFork } from './fork.js'

process.env.STOA_CACHE_DIR = tempFolder()
const chain = await startDiamond()
const { client, diamond } = chain
const { address: season } = await addSeason(chain)
const { blockNumber } = await mint(client, { season, ids: [1] })
const fork = async (rpcUrl, work) => withFork(await openDiamond({ ...chain.options, rpcUrl }), { blockNumber }, work)

async function mintOnFork({ send, client }) {
  await send(accounts[0].address, mint.call({ season, ids: [2] }))
  return Promise.all([1, 2].map((id) => getBalance(client, { season, account: accounts[0].address, id })))
}

test("the RPC URL, which may hold a key, is kept from Anvil, whatever the folder's foundry.toml", async ({ mock }) => {
  writeFileSync(join(chain.cwd, 'foundry.toml'), 'broken = [')
  process.chdir(chain.cwd)
  const spawn = mock.method(childProcess, 'spawn')
  syncBuiltinESMExports()
  assert.ok(await fork(`${chain.url}/?key=hush&more=1,2`, ({ client }) => client.getCode({ address: diamond })))
  assert.doesNotMatch(JSON.stringify(spawn.mock.calls[0].arguments), /hush/)
})

test('a fork works behind a rate limit, and goes on when the state of its block is gone', async () => {
  const node = await startHostedNode(chain.url, { stateBlocks: 128, rateLimit: { every: 12 } })
  const balances = await andRevert(chain, () =>
    fork(node.url, async (forked) => {
      await getStatus(forked.client, { diamond })
      await mint(chain.clientOf(1), { season, ids: [1] })
      await client.mine({ blocks: 130 })
      return mintOnFork(forked)
    }),
  )
  assert.deepEqual(balances, [1, 1])
})

test('it cannot if the diamond has changed since, and says why, unless a fallback keeps that state', async () => {
  const node = await startHostedNode(chain.url, { stateBlocks: 128 })
  await andRevert(chain, async () => {
    await pause(client, { diamond })
    await client.mine({ blocks: 130 })
    const message = /no longer keeps a block that old.*the diamond has changed since \(Paused in block \d+\)/
    await assert.rejects(fork(node.url, mintOnFork), { message, hint: /archive node/ })
    assert.deepEqual(await fork(`${node.url},${chain.url}`, mintOnFork), [1, 1])
  })
})

test("a read that the node refused fails the fork's work, even where that work took it for a revert", async () => {
  const node = await startHostedNode(chain.url)
  const careless = ({ client }) => {
    node.options.fault = ({ method }) => (method === 'eth_getStorageAt' ? 401 : undefined)
    return getStatus(client, { diamond }).catch(() => 'reverted')
  }
  await assert.rejects(fork(node.url, careless), {
    message: `The RPC at ${new URL(node.url).host} refused access (401).`,
  })
})
