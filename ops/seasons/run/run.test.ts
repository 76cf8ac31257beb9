import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { getSeason, mint, seasonAbi } from '../../../sdk/index.js'
import { exampleSeasons } from '../../local/stack.js'
import { accounts, addSeason, startDiamond } from '../../testing/chain.js'
import { stoa, stoaFails, stoaJson } from '../../testing/stoa.js'

const chain = await startDiamond()
const { client, diamond } = chain
const change = (...args) => stoaJson(['season', ...args, '--yes'], chain)
const refused = (...args) => stoaFails(['season', ...args, '--yes'], chain)
const read = ({ id }) => getSeason(client, { diamond, seasonId: id })
const announced = async ({ address }) =>
  (await client.getContractEvents({ address, abi: seasonAbi, eventName: 'URI', fromBlock: 0n })).map(
    ({ args }) => args.value,
  )

test('a season that does not exist is named, with where to look', async () => {
  assert.match(await stoaFails(['season', 'show'], chain), /No season has been created yet/)
  assert.match(await stoaFails(['season', 'show', '7'], chain), /There is no season 7/)
  assert.match(await stoaFails(['season', 'show', diamond], chain), /is not a season of the diamond/)
  assert.match(await stoaFails(['season', 'show', 'spring'], chain), /by its id, its address or "current"/)
})

test('an earlier season can be made current until it is closed', async () => {
  const [first, second] = [await addSeason(chain), await addSeason(chain, { name: 'Clears\u001b[2J' })]
  await change('set-current', first.address)
  await change('close', second.id)
  const states = (await stoaJson(['season', 'list'], chain)).seasons.map(({ state }) => state)
  assert.deepEqual(states, ['minting', 'closed'])
  assert.match(await refused('set-current', second.id), /closed for good/)
  assert.match((await stoa(['season', 'show', second.id], chain)).stdout, /^Season 2: Clears\\u001b\[2J$/m)
})

test('an update changes what it names and keeps the rest', async () => {
  const [signer, receiver] = [accounts[5].address, accounts[6].address]
  const season = await addSeason(chain, {
    rule: 'voucher',
    signer: accounts[9].address,
    opens: 1_900_000_000,
    closes: 2_000_000_000,
  })
  const flags = ['--signer', signer, '--closes', 'none', '--royalty-receiver', receiver, '--royalty-bps', '250']
  await change('update', season.id, ...flags)
  assert.deepEqual(await read(season), { ...season, signer, closes: undefined, royalty: { receiver, bps: 250 } })
  assert.equal((await change('update', season.id, ...flags)).status, 'unchanged')

  assert.match(
    await refused('update', season.id, '--signer', receiver, '--closes', '2020-01-01T00:00:00Z'),
    /must close after it opens/,
  )
  assert.equal((await read(season)).signer, signer)
  assert.match(await refused('update', season.id), /Say what to change/)
})

test('metadata moves to a folder with the same ids, until it is frozen', async () => {
  const season = await addSeason(chain, { tokenCount: 6 })
  assert.match(
    await refused('update', season.id, '--metadata', exampleSeasons.second),
    /has ids 1 to 8, and season \d has 1 to 6/,
  )
  await change('update', season.id, '--metadata', exampleSeasons.first)
  const { baseUri } = await read(season)
  assert.match(baseUri, /^ipfs:\/\/bafy\w+\/$/)
  assert.deepEqual(
    await announced(season),
    [1, 2, 3, 4, 5, 6].map((id) => `${baseUri}${id}.json`),
  )

  await change('freeze', season.id)
  assert.equal((await read(season)).frozen, true)
  assert.match(await refused('update', season.id, '--metadata', exampleSeasons.first), /frozen for good/)
})

test('a large season is announced in ranges that leave no token out', async () => {
  const season = await addSeason(chain, { firstId: 0, tokenCount: 1100 })
  const { transactions } = await change('update', season.id, '--announce')
  assert.equal(transactions.length, 3)
  assert.deepEqual(
    await announced(season),
    Array.from({ length: 1100 }, (_, id) => `${season.baseUri}${id}.json`),
  )
})

test("a season's holders and an account's holdings agree", async () => {
  const season = await addSeason(chain)
  const { address: account } = accounts[1]
  await mint(chain.clientOf(1), { season: season.address, ids: [10, 2] })

  writeFileSync(join(chain.cwd, 'tokens.csv'), 'tokenID,name\n')
  assert.match(await stoaFails(['season', 'holders', '--out', 'tokens.csv'], chain), /is not a list of holders/)
  await stoaJson(['season', 'holders', '1', '--out', 'holders.csv'], chain)
  await stoaJson(['season', 'holders', '--out', 'holders.csv'], chain)
  assert.equal(
    readFileSync(join(chain.cwd, 'holders.csv'), 'utf8'),
    `account,id,balance\n${account},2,1\n${account},10,1\n`,
  )
  const { holdings } = await stoaJson(['holdings', account.toLowerCase()], chain)
  assert.deepEqual(
    holdings.map(({ uri }) => uri),
    [`${season.baseUri}2.json`, `${season.baseUri}10.json`],
  )
})
