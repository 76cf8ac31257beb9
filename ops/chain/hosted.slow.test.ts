// The commands as a user runs them, behind a node with all its limits at once.
import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { toHex } from 'viem'
import { getCurrentSeason, mint } from '../../sdk/index.js'
import { packageRoot } from '../package-root.js'
import { accounts, addSeason, startChain, startDiamond } from '../testing/chain.js'
import { deploySafe, executeAll } from '../testing/governance.js'
import { HOSTED, startHostedNode, until } from '../testing/rpc-proxy.js'
import { stoaJson, tempFolder } from '../testing/stoa.js'
import { configure, useFixture } from '../testing/upgrade.js'

const ROWS = 5000

function commandsBehind(node, { cwd, env }) {
  const options = { cwd, env: { ...env, STOA_RPC_URL: node.url, STOA_CACHE_DIR: tempFolder() } }
  return (...args) => stoaJson(args, options)
}

test('deploy, a season, a large airdrop, holders, an upgrade through a Safe and its rollback', async (t) => {
  const chain = await startChain()
  const safe = await deploySafe(chain)
  const node = await startHostedNode(chain.url, HOSTED)
  const stoa = commandsBehind(node, chain)
  const shown = async () => {
    const request = { method: 'POST', body: '{"id":1,"method":"eth_blockNumber"}' }
    return (await (await fetch(node.url, request)).json()).result >= (await chain.client.getBlockNumber())
  }
  /** Has the Safe's signers execute a proposal, elsewhere. */
  async function throughSafe(...args) {
    await executeAll(chain, await stoa(...args, '--safe', safe, '--out', 'proposal.json', '--yes'))
    await until(shown)
  }

  const { diamond } = await stoa('deploy', '--yes')
  await stoa('season', 'create', join(packageRoot, 'examples/seasons/still-water'), '--yes')
  const { firstId } = await getCurrentSeason(chain.client, { diamond })

  const list = Array.from({ length: ROWS }, (_, row) => toHex(0x100000 + row, { size: 20 }))
  writeFileSync(join(chain.cwd, 'list.csv'), list.join('\n'))
  const airdrop = await stoa('airdrop', 'list.csv', '--ids', firstId, '--yes')
  assert.equal(airdrop.delivered, ROWS)
  assert.ok(airdrop.transactions.reduce((gas, { gasUsed }) => gas + gasUsed, 0) > 2 * HOSTED.simulateGas)
  const { holders } = await stoa('season', 'holders', 1)
  assert.deepEqual(
    holders.map(({ account }) => account.toLowerCase()),
    list,
  )

  await stoa('owner', 'transfer', safe, '--yes')
  await throughSafe('owner', 'accept')
  useFixture(chain, 'Notes.sol')
  configure(chain, { facets: ['Notes.sol'] })
  await throughSafe('upgrade', 'apply')
  await stoa('upgrade', 'verify')
  await throughSafe('upgrade', 'rollback')
  const { cuts } = await stoa('upgrade', 'history')
  assert.deepEqual([cuts.length, cuts[2].remove.length], [3, cuts[1].add.length])
  assert.deepEqual((await stoa('status')).owner, safe)

  const sends = node.requests.filter(({ method, refused }) => method === 'eth_sendRawTransaction' && !refused)
  assert.equal(new Set(sends.map(({ params }) => params[0])).size, sends.length)
  const refused = node.requests.filter((request) => request.refused)
  assert.ok(
    refused.some(({ method }) => method === 'eth_getLogs') && refused.some(({ method }) => method !== 'eth_getLogs'),
  )
  t.diagnostic(`${node.requests.length} requests, ${refused.length} refused`)
})

test('holders over 2,000 blocks, at 10 a request, take at most 225 requests and then at most 30', async (t) => {
  const chain = await startDiamond()
  const { address: season } = await addSeason(chain)
  for (const id of [1, 2]) {
    await mint(chain.client, { season, ids: [id] })
    for (let round = 0; round < 100; round++) await chain.client.mine({ blocks: 10 })
  }
  for (const style of ['alchemy', 'quicknode', 'mute']) {
    const node = await startHostedNode(chain.url, { logRange: { blocks: 10, style } })
    const stoa = commandsBehind(node, chain)
    for (const most of [225, 30]) {
      node.requests.length = 0
      const { holders } = await stoa('season', 'holders', 1)
      assert.deepEqual(
        holders,
        [1, 2].map((id) => ({ account: accounts[0].address, id, balance: 1 })),
      )
      assert.ok(node.requests.length <= most, `${style}: ${node.requests.length} requests`)
      t.diagnostic(`${style}: ${node.requests.length} requests`)
    }
  }
})
