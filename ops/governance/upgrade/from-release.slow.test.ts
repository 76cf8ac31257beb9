import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { readDiamond } from '../../../sdk/chain/read.js'
import { getHoldings, getSeasons, transfer, transferOwnership } from '../../../sdk/index.js'
import { accounts } from '../../testing/chain.js'
import { deploySafe, executeAll } from '../../testing/governance.js'
import { newAccounts } from '../../testing/receivers.js'
import { startRelease } from '../../testing/release.js'
import { stoaFails, stoaJson } from '../../testing/stoa.js'

const chain = await startRelease('1.0.0')
const { client, diamond, cwd } = chain
const held = async (account) =>
  (await getHoldings(client, { diamond, account })).map(({ seasonId, id }) => `${seasonId}:${id}`)
const routes = async () =>
  (await readDiamond(client, chain, 'facets', []))
    .flatMap(({ facetAddress, functionSelectors }) =>
      functionSelectors.map((selector) => `${selector} ${facetAddress}`),
    )
    .sort()

test('a Safe upgrades a 1.0.0 diamond, a batch lands on its old season, and the Safe rolls it back', async () => {
  const safe = await deploySafe(chain)
  const bySafe = async (...args) =>
    executeAll(chain, await stoaJson([...args, '--safe', safe, '--out', `${args[1]}.json`, '--yes'], chain.as(5)))
  await transferOwnership(client, { diamond, newOwner: safe })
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

  await bySafe('upgrade', 'apply')
  assert.equal((await stoaJson(['upgrade', 'verify'], chain)).verified, true)
  assert.equal((await stoaJson(send, chain.as(6))).delivered, 21)
  assert.deepEqual(await snapshot(), before)

  await bySafe('upgrade', 'rollback')
  assert.deepEqual(await routes(), routesBefore)
  assert.deepEqual(await snapshot(), before)
  for (const account of people) assert.deepEqual(await held(account), ['2:1'])
  assert.match(await stoaFails(send, chain.as(6)), /takes no batches yet/)

  // The old code serves what the new code wrote.
  await transfer(chain.clientOf(2), { season: before[0][1].address, from: holders[1], to: people[0], id: 3 })
  assert.deepEqual(await held(people[0]), ['2:1', '2:3'])
  assert.equal((await stoaJson(['airdrop', 'list.txt', '--ids', '1', '--dry-run'], chain)).planned, 0)
})
