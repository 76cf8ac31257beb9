// The second promise, for the modules and the server. `startModulesRelease` says what a release left.
import assert from 'node:assert/strict'
import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { parseEther } from 'viem'
import { accounts } from '../../dist/ops/testing/chain.js'
import { releasesWithModules, savedBy, startModulesRelease } from '../../dist/ops/testing/release.js'
import { buy, claimReward, getERC721Token, getSeason, mintInMirror } from '../../dist/sdk/index.js'
import { loadProofs, parsePiecesIndex } from '../../dist/sdk/mint/allowlist-pieces.js'
import { askChain, askServer, asSaved } from './answers.js'
import { restoreDatabase } from './dump.js'
import { deliveryFolder, serveRewards } from './server.js'
import { openShell } from './shell.js'

const [, ann, ben, , dee, , , , fay] = accounts.map(({ address }) => address)
const read = (...path) => readFileSync(join(...path), 'utf8')

async function checkRewards(chain, folder, saved) {
  const home = deliveryFolder(chain)
  cpSync(join(folder, 'secret'), join(home, 'secret'))
  await restoreDatabase(join(home, 'database'), read(folder, 'rewards.sql'))
  assert.equal(read(home, 'database/PG_VERSION'), read(folder, 'PG_VERSION'), 'PGlite opens only its own major version')

  const server = await serveRewards(chain)
  const { rewards, becomes } = server
  assert.deepEqual(asSaved(await askServer(server), saved), saved)
  await assert.rejects(rewards.send({ person: 'cy', ids: [1] }), { code: 'already-earned' })

  const unclaimed = saved.rewards.find(({ person }) => person === 'zoë')
  await claimReward({ url: server.url }, { code: unclaimed.claimCode, account: fay })
  const { season, tokenIds } = await becomes(rewards.get, unclaimed, 'delivered')
  const { owner, originalId } = await getERC721Token(chain.client, { season, id: tokenIds[0] })
  assert.deepEqual([owner, originalId], [fay, 2])
  await server.stop()
}

async function checkSale({ client, clientOf, diamond, cwd }, run) {
  await run('season set-current 1 --yes')
  assert.equal((await run('sale set 1 sale.json --yes')).status, 'unchanged')
  assert.deepEqual((await run('buy 5 --allowlist buyers.json --dry-run', 2)).ids, [5])
  await assert.rejects(run('buy 5 --allowlist buyers.csv --yes', 3), /may buy 1 token in this stage/)

  const load = async (path) => JSON.parse(read(cwd, 'pieces', path))
  const [{ proof }] = await loadProofs(parsePiecesIndex(await load('index.json')), ben, load)
  const { address: season } = await getSeason(client, { diamond, seasonId: 1 })
  await buy(clientOf(2), { season, ids: [5], value: parseEther('0.2'), proof })

  await assert.rejects(run('module remove sales'), /while it is in use/)
  const balances = () => Promise.all([ann, dee].map((address) => client.getBalance({ address })))
  const [ofAnn, ofDee] = await balances()
  await run('sale withdraw 1 --yes')
  assert.deepEqual(await balances(), [ofAnn + parseEther('0.3'), ofDee + parseEther('0.1')])
}

for (const release of releasesWithModules) {
  test(`what ${release} stored with modules`, async (t) => {
    const folder = savedBy(release, 'modules')
    const saved = JSON.parse(read(folder, 'answers.json'))
    assert.equal(saved.version, 1)
    const chain = await startModulesRelease(release)
    const { client, diamond } = chain
    const run = openShell(chain)
    const readsAsSaved = async () =>
      assert.deepEqual(asSaved(await askChain(run, Object.keys(saved.chain)), saved.chain), saved.chain)

    await t.test('its seasons, tokens, levels and sale read as they did, before and after an upgrade', async () => {
      await readsAsSaved()
      await run('upgrade apply --yes')
      assert.equal((await run('upgrade verify')).verified, true)
      const { modules } = await run('module list')
      const kept = modules.filter(({ listed, live }) => listed && live).map(({ name }) => name)
      assert.deepEqual(kept.sort(), ['bridge', 'erc721', 'onchain', 'sales'])
      await readsAsSaved()
    })

    await t.test('its folder and its build hold the content that is on chain', async () => {
      const { baseUri } = await getSeason(client, { diamond, seasonId: 3 })
      assert.equal((await run('season build lotus --out again')).baseUri, baseUri)
      assert.equal((await run('season verify 3 build')).baseUri, baseUri)
    })

    await t.test('its rewards, levels and keys are all there, and a claim code still delivers', () =>
      checkRewards(chain, folder, saved.server),
    )

    await t.test("its batch, its signed level and its mirror's minter work", async () => {
      await run('mint --batch batches.json --yes')
      const { holdings } = await run(`holdings ${ben}`)
      assert.deepEqual(holdings.map(({ originalId }) => originalId).sort(), [1, 2])
      await run('level raise --signed level.json --yes')
      const { level, shownLevel } = await run('level show 1')
      assert.deepEqual([level, shownLevel], [14, 3])
      const { address: season } = await getSeason(client, { diamond, seasonId: 2 })
      await mintInMirror(chain.clientOf(5), { season, to: ben, id: 1, uri: 'far://next' })
      assert.equal((await getERC721Token(client, { season, id: 1 })).owner, ben)
    })

    await t.test('its sale keeps its terms, its lists and its counts, and pays what it owed', () =>
      checkSale(chain, run),
    )
  })
}
