import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { parseEther } from 'viem'
import { readDiamond } from '../../../sdk/chain/read.js'
import * as sdk from '../../../sdk/index.js'
import { getHoldings, getSeasons, transfer } from '../../../sdk/index.js'
import { accounts, addSeason, andRevert } from '../../testing/chain.js'
import { deploySafe, executeAll, executeAsSafe } from '../../testing/governance.js'
import { allModules, useExampleModule } from '../../testing/modules.js'
import { newAccounts } from '../../testing/receivers.js'
import { startRelease } from '../../testing/release.js'
import { stoaFails, stoaJson } from '../../testing/stoa.js'
import { configure } from '../../testing/upgrade.js'
import { listModules } from '../modules/list.js'
import { inspectProposal } from '../proposal/inspect.js'
import { reportOf } from '../proposal/report.js'
import { rollBack } from './rollback.js'
import { showHistory } from './show-history.js'
import { showPlan } from './show-plan.js'
import { verifyUpgrade } from './verify.js'

const chain = await startRelease('1.0.0')
const { client, diamond, cwd, options } = chain
const held = async (account) =>
  (await getHoldings(client, { diamond, account })).map(({ seasonId, id }) => `${seasonId}:${id}`)
const routes = async () =>
  (await readDiamond(client, chain, 'facets', []))
    .flatMap(({ facetAddress, functionSelectors }) =>
      functionSelectors.map((selector) => `${selector} ${facetAddress}`),
    )
    .sort()

const safe = await deploySafe(chain)
const propose = (...args) => stoaJson([...args, '--safe', safe, '--out', `${args[1]}.json`, '--yes'], chain.as(5))
const bySafe = async (...args) => executeAll(chain, await propose(...args))
const objections = async (file) => (await inspectProposal(join(cwd, file), options)).warnings
const addressOf = (index) => accounts[index].address

/** After the Safe has proposed to take every module away, an ERC-721 season is made. */
async function seasonComesFirst(t, rollback) {
  const season = await addSeason(chain, { kind: 'ERC721Editions' })
  await sdk.mint(chain.clientOf(1), { season: season.address, ids: [7] })
  const inUse = /erc721 cannot be removed while it is in use: erc721SeasonCount\(\) is 1, and it serves season \d\./

  await t.test('a module that came into use is removed by no command, nor by the cut that was signed', async () => {
    const found = await objections('rollback.json')
    assert.match(found.find(({ code }) => code === 'module-needed').message, inUse)
    assert.match(found.find(({ code }) => code === 'would-fail').message, /removes the module erc721, which is in use/)
    await assert.rejects(executeAll(chain, rollback))
    assert.deepEqual(await sdk.getModules(client, { diamond }), allModules)
    await assert.rejects(showPlan(options), inUse)
    await assert.rejects(rollBack(undefined, options), inUse)
    configure(chain, { modules: allModules })
    assert.match(await stoaFails(['module', 'remove', 'erc721', 'bridge'], chain), inUse)
  })

  await t.test('nor is sales, while it owes money or can sell', () =>
    andRevert(chain, async () => {
      const { timestamp } = await client.getBlock()
      const sold = await addSeason(chain, { rule: 'voucher', signer: addressOf(4) })
      const stages = [{ opens: Number(timestamp), closes: Number(timestamp) + 86_400, price: parseEther('1') }]
      const on = { diamond, seasonId: sold.id }
      await executeAsSafe(chain, safe, sdk.setPayees.call({ ...on, payees: [{ account: addressOf(8), bps: 10_000 }] }))
      await sdk.setSale(client, { ...on, terms: { ids: [{ from: 1, to: 2 }], stages } })
      await sdk.buy(chain.clientOf(2), { season: sold.address, ids: [1], value: parseEther('1') })
      configure(chain, { modules: allModules.filter((name) => name !== 'sales') })
      await assert.rejects(
        showPlan(options),
        /sales cannot be removed while .*season 4 owes 1 ether \(`stoa sale withdraw 4`/,
      )
      await sdk.payOut(client, on)
      await assert.rejects(showPlan(options), /in use: season 4 has a sale that is not over/)
      await sdk.endSale(client, on)
      assert.deepEqual((await showPlan(options)).json.modules.removed, ['sales'])
    }),
  )

  await t.test("one cut removes those that are unused, and adds a team's own with its init", async () => {
    // A first list starts from what is live.
    configure(chain)
    await stoaJson(['module', 'add', useExampleModule(chain)], chain)
    await stoaJson(['module', 'remove', 'onchain', 'sales'], chain)
    const cut = await propose('upgrade', 'apply')
    assert.deepEqual(cut.modules, { added: ['notices'], removed: ['onchain', 'sales'] })
    assert.deepEqual(
      new Set(cut.replace.map(({ facet }) => facet.name)),
      new Set(['MetadataFacet', 'MetadataAdminFacet', 'SeasonAdminFacet']),
    )
    const { changes, mints } = cut.rehearsal
    assert.deepEqual(changes, [{ name: 'storage:example.notices', detail: 'the init writes 1 slot there' }])
    assert.deepEqual(mints[0], { where: `season ${season.id}` })
    const inspection = await inspectProposal(join(cwd, 'apply.json'), options)
    const { warnings, calls } = inspection
    assert.match(reportOf(inspection).text, /Modules added +notices\nModules removed +onchain, sales\n/)
    assert.deepEqual(
      warnings.map(({ code }) => code),
      ['removal'],
    )
    assert.match(calls[0].description.join('\n'), /module "sales" is unused, by owingSeasonCount.*init NoticesInit/s)
    await executeAll(chain, cut)

    const { verified, out } = (await verifyUpgrade(options)).json
    assert.equal(verified, true)
    const sources = readFileSync(join(out, 'contracts.json'), 'utf8')
    for (const name of ['ERC721Collection', 'MirrorFacet', 'NoticesInit', 'ModulesInit'])
      assert.match(sources, RegExp(`:${name}"`))
    assert.match(
      (await showHistory(options)).text,
      /added: notices\.\n +Modules removed: onchain, sales.*once NoticesInit/s,
    )
    const live = (await listModules(options)).json.modules.filter(({ live }) => live).map(({ name }) => name)
    assert.deepEqual(live, ['bridge', 'erc721', 'notices'])
  })
}

test('a Safe gives a 1.0.0 diamond batches and every module, and rolls that back', async (t) => {
  await sdk.grantRole(client, { diamond, role: 'operator', account: addressOf(0) })
  await sdk.transferOwnership(client, { diamond, newOwner: safe })
  await bySafe('owner', 'accept')
  const holders = accounts.slice(1, 4).map(({ address }) => address)
  const snapshot = async () => [await getSeasons(client, { diamond }), await Promise.all(holders.map(held))]
  const [before, routesBefore] = [await snapshot(), await routes()]

  // Account 1 minted token 1 under 1.0.0, and a Safe has a hook.
  const people = [...newAccounts(20), safe]
  writeFileSync(join(cwd, 'list.txt'), [holders[0], ...people].join('\n'))
  const signed = await stoaJson(['voucher', 'batch', 'list.txt', '--ids', '1', '--out', 'batches.json'], chain.as(4))
  assert.deepEqual(signed.skipped, [{ account: holders[0], id: 1, outcome: 'already-minted' }])
  const send = ['mint', '--batch', 'batches.json', '--yes']
  assert.match(await stoaFails(send, chain.as(6)), /takes no batches yet.*stoa upgrade/)

  const { added } = await stoaJson(['module', 'add', 'bridge', 'onchain', 'sales'], chain)
  assert.deepEqual(added.toSorted(), allModules)
  const cut = await propose('upgrade', 'apply')
  const minted = cut.rehearsal.mints.filter(({ failure }) => !failure).map(({ where }) => where)
  assert.ok(minted.includes('a new ERC-721 season') && minted.includes('a new season of editions'))
  assert.deepEqual(await objections('apply.json'), [])
  await executeAll(chain, cut)
  assert.deepEqual((await stoaJson(['status'], chain)).modules, allModules)
  assert.equal((await stoaJson(['upgrade', 'verify'], chain)).verified, true)
  assert.equal((await stoaJson(send, chain.as(6))).delivered, 21)
  assert.deepEqual(await snapshot(), before)

  const rollback = await propose('upgrade', 'rollback')
  configure(chain, { modules: [] })
  await andRevert(chain, () => seasonComesFirst(t, rollback))
  await executeAll(chain, rollback)
  assert.deepEqual(await routes(), routesBefore)
  assert.deepEqual(await snapshot(), before)
  for (const account of people) assert.deepEqual(await held(account), ['2:1'])
  assert.match(await stoaFails(send, chain.as(6)), /takes no batches yet/)

  // The old code serves what the new code wrote.
  await transfer(chain.clientOf(2), { season: before[0][1].address, from: holders[1], to: people[0], id: 3 })
  assert.deepEqual(await held(people[0]), ['2:1', '2:3'])
  assert.equal((await stoaJson(['airdrop', 'list.txt', '--ids', '1', '--dry-run'], chain)).planned, 0)
})
