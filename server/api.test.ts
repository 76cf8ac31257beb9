// One real server, whose every answer here is also held to its OpenAPI document.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import { test } from 'node:test'
import { buildClientSchema, getIntrospectionQuery } from 'graphql'
import { DEFAULT_STORE, LocalStore } from '../ops/ipfs/store.js'
import { listHolders } from '../ops/seasons/run/holders.js'
import { showHoldings } from '../ops/seasons/run/holdings.js'
import { publishByHand, svg } from '../ops/testing/art.js'
import { accounts, addSeason, startDiamond } from '../ops/testing/chain.js'
import { startEns } from '../ops/testing/ens.js'
import { allModules } from '../ops/testing/modules.js'
import { stoaFails, tempFolder } from '../ops/testing/stoa.js'
import { grantRole, pause, revokeRole, transferOwnership, unpause } from '../sdk/access/govern.js'
import { readDiamond } from '../sdk/chain/read.js'
import { formatTime } from '../sdk/format.js'
import { mint } from '../sdk/mint/mint.js'
import { getSeasons } from '../sdk/seasons/get-seasons.js'
import * as run from '../sdk/seasons/run-season.js'
import { serverClient } from '../sdk/server/client.js'
import { burn, transfer } from '../sdk/tokens/move-tokens.js'
import { moduleApiTests } from './testing/module-api.js'
import { checkedFetch } from './testing/openapi.js'
import { spawnServer } from './testing/server.js'

const chain = await startDiamond({ modules: allModules })
const { client, diamond } = chain
const [owner, ada, bob, eve] = accounts.map(({ address }) => address)
const ens = await startEns({ 'ada.eth': ada }, { [ada]: 'ada.eth', [bob]: 'ada.eth' })
const server = await spawnServer(chain, { args: ['--log-level', 'debug'], env: { STOA_ENS_RPC_URL: ens.url } })

const store = new LocalStore(join(chain.cwd, DEFAULT_STORE))
async function publish(label) {
  const image = `ipfs://${await publishByHand(store, { 'a.svg': svg(label) })}/a.svg`
  const json = { name: label, image, attributes: [{ trait_type: 'Days', value: 7 }] }
  return `ipfs://${await publishByHand(store, { '1.json': json, '2.json': json })}/`
}

const timeOf = async ({ blockNumber }) => formatTime((await client.getBlock({ blockNumber })).timestamp)
const AWKWARD = 'A "quiet"\0 \\ mind\n\t🙂'
const { address: season } = await addSeason(chain, {
  name: AWKWARD,
  baseUri: await publish('One'),
  tokenCount: 4,
  sets: [{ from: 3, to: 4 }],
})
const minted = await mint(chain.clientOf(1), { season, ids: [1, 2, 3] })
await client.increaseTime({ seconds: 2 * 86_400 })
await mint(chain.clientOf(2), { season, ids: [1] })
const sent = await transfer(chain.clientOf(1), { season, from: ada, to: bob, id: 2 })
await transfer(chain.clientOf(3), { season, from: eve, to: ada, id: 1, amount: 0 })
await burn(chain.clientOf(1), { season, account: ada, id: 3 })
await addSeason(chain, { rule: 'voucher', signer: ada })
await addSeason(chain, { rule: 'allowlist', allowlistRoot: `0x${'11'.repeat(32)}`, transferable: false, firstId: 0 })
await run.setSigner(client, { diamond, seasonId: 2, signer: bob })
await run.setMintWindow(client, { diamond, seasonId: 2, opens: 4_000_000_000, closes: 4_100_000_000 })
await run.setRoyalty(client, { diamond, seasonId: 2, receiver: eve, bps: 250 })
await run.freezeMetadata(client, { diamond, seasonId: 2 })
await run.setAllowlistRoot(client, { diamond, seasonId: 3, root: `0x${'22'.repeat(32)}` })
await run.setCurrentSeason(client, { diamond, seasonId: 1 })
await run.closeSeason(client, { diamond, seasonId: 3 })
await grantRole(client, { diamond, role: 'operator', account: bob })
await grantRole(client, { diamond, role: 'guardian', account: ada })
await revokeRole(client, { diamond, role: 'operator', account: bob })
await pause(chain.clientOf(1), { diamond })
await unpause(client, { diamond })
await transferOwnership(client, { diamond, newOwner: eve })
await server.caughtUp()

const checked = await checkedFetch(server.url)
const api = serverClient({ url: server.url, fetch: checked })
const get = (path, init) => checked(`${server.url}${path}`, init)
const graphql = async (query, variables) =>
  (
    await get('/graphql', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query, variables }),
    })
  ).json()

test('every setting of every season is what the chain says, and a name stays as it was written', async () => {
  const { items } = await api.seasons()
  const served = (key, value) =>
    value === undefined ? null : ['opens', 'closes'].includes(key) ? formatTime(value) : value
  for (const [index, real] of (await getSeasons(client, { diamond })).entries()) {
    for (const [key, value] of Object.entries(real)) assert.deepEqual(items[index][key], served(key, value), key)
  }
  const { name, minted, supply, holderCount } = await api.season({ seasonId: 1 })
  assert.deepEqual([name, minted, supply, holderCount], [AWKWARD, 4, 3, 2])
})

test('a holding says when it was earned, and one that was a gift since when it is held', async () => {
  const [earned] = (await api.holdings({ account: ada.toLowerCase() })).items
  const at = await timeOf(minted)
  assert.deepEqual(earned, { account: ada, seasonId: 1, season, id: '1', balance: 1, earnedAt: at, heldSince: at })
  const [gift] = (await api.holders({ seasonId: 1, id: 2 })).items
  assert.deepEqual([gift.account, gift.earnedAt, gift.heldSince], [bob, null, await timeOf(sent)])
  assert.deepEqual(await api.holdings({ account: ada, seasonId: 2 }), { items: [], next: null })
})

test('holdings that are asked for at once each get their own page, and a bad request spoils no other', async () => {
  const { next: cursor } = await api.holdings({ account: bob, limit: 1 })
  const ids = (asked) =>
    api.holdings(asked).then(
      ({ items }) => items.map(({ id }) => id).join(),
      ({ code }) => code,
    )
  const cases = [
    [{ account: bob }, '1,2'],
    [{ account: ada }, '1'],
    [{ account: eve }, ''],
    [{ account: bob, limit: 1 }, '1'],
    [{ account: bob, cursor }, '2'],
    [{ account: bob, cursor, seasonId: 1 }, '2'],
    [{ account: bob, cursor, seasonId: 0 }, ''],
    [{ account: bob, cursor: 'bad' }, 'invalid-cursor'],
  ]
  const many = Array(4).fill(cases).flat()
  assert.deepEqual(
    await Promise.all(many.map(([asked]) => ids(asked))),
    many.map(([, expected]) => expected),
  )
})

test('history has an item for each token that moved, newest first, and none for an amount of zero', async () => {
  const { items } = await api.history({ account: ada })
  assert.deepEqual(
    items.map(({ kind, id }) => `${kind} ${id}`),
    ['burn 3', 'transfer 2', 'mint 3', 'mint 2', 'mint 1'],
  )
  const { from, to, transaction, at } = items[1]
  assert.deepEqual([from, to, transaction, at], [ada, bob, sent.transactionHash, await timeOf(sent)])
})

test('a token has its metadata and its rarity, or the reason why it has no metadata', async () => {
  const tokens = await Promise.all([1, 2, 3].map((id) => api.token({ seasonId: 1, id })))
  assert.deepEqual(
    tokens.map(({ rarity }) => rarity),
    [
      { share: 1, rank: 2 },
      { share: 0.5, rank: 1 },
      { share: 0, rank: null },
    ],
  )
  assert.deepEqual(tokens[0].metadata.attributes, [{ trait_type: 'Days', value: 7 }])
  assert.deepEqual([tokens[2].metadata, tokens[2].metadataProblem.code], [null, 'not-on-ipfs'])
})

test('an account can be an ENS name, and names are shown only if they resolve back', async () => {
  assert.deepEqual(await api.holdings({ account: 'Ada.eth' }), await api.holdings({ account: ada }))
  assert.deepEqual((await api.holders({ seasonId: 1, names: true })).names, { [ada]: 'ada.eth' })
  await assert.rejects(api.history({ account: 'nobody.eth' }), { status: 404, code: 'unknown-name' })
})

test('bad requests are refused with their cause', async () => {
  const refusals = [
    [() => api.season({ seasonId: 9 }), 404, /no season 9/],
    [() => api.season({ seasonId: 2 ** 31 }), 400, /id: must be a whole number/],
    [() => api.token({ seasonId: 1, id: 2n ** 255n }), 404, /Its ids are 1 to 4/],
    [() => api.token({ seasonId: 1, id: '-1' }), 400, /tokenId/],
    [() => api.seasons({ limit: 1001 }), 400, /limit: must be a whole number from 1 to 1000/],
    [() => api.holders({ seasonId: 1, limit: 101, names: true }), 400, /at most 100 with names/],
    [() => api.holdings({ account: ada, cursor: btoa("1 1'; --") }), 400, /cursor/],
    [() => api.holdings({ account: ada.replace('C', 'c') }), 400, /bad checksum/],
    [() => api.holdings({ account: '..' }), 400, /is not an address/],
  ]
  for (const [ask, status, message] of refusals) await assert.rejects(ask, { name: 'ServerError', status, message })
})

test('GraphQL has tokens, holdings and transfers', async () => {
  const { data, errors } = await graphql(
    `query ($who: String!) {
      account(account: $who) { address name
        holdings { items { earnedAt token { tokenId holderCount rarity { rank } season { symbol } metadata { name } } } }
        history(limit: 2) { items { kind from { name } to { address } } } }
      transfers(seasonId: 1) { items { id } }
      token(seasonId: 1, tokenId: 5) { id }
      season(seasonId: 1) { mintsByDay { mints } tokens(limit: 3) { next items { supply holders { items { account { address } } } } } } }`,
    { who: 'ada.eth' },
  )
  assert.equal(errors, undefined)
  const token = {
    tokenId: '1',
    holderCount: 2,
    rarity: { rank: 2 },
    season: { symbol: 'STOA' },
    metadata: { name: 'One' },
  }
  assert.deepEqual(data.account.holdings.items, [{ earnedAt: await timeOf(minted), token }])
  const from = { name: 'ada.eth' }
  assert.deepEqual(data.account.history.items, [
    { kind: 'burn', from, to: null },
    { kind: 'transfer', from, to: { address: bob } },
  ])
  assert.deepEqual([new Set(data.transfers.items.map(({ id }) => id)).size, data.token], [6, null])
  assert.deepEqual(data.season.mintsByDay, [{ mints: 3 }, { mints: 1 }])
  assert.deepEqual(
    data.season.tokens.items.map(({ supply, holders }) => [supply, holders.items.length]),
    [
      [2, 2],
      [1, 1],
      [0, 0],
    ],
  )
  const rest = await graphql(
    `{ season(seasonId: 1) { tokens(cursor: "${data.season.tokens.next}") { next items { tokenId } } } }`,
  )
  assert.deepEqual(rest.data.season.tokens, { next: null, items: [{ tokenId: '4' }] })
})

test('GraphQL has the owner, cuts, roles and pauses, and tells tools its schema', async () => {
  const { data } = await graphql(`{
    diamond { owner { address } pendingOwner { address } paused currentSeason { seasonId } }
    cuts { items { number changes { action facet selectors } } }
    roles { items { role account { address } } }
    pauses(limit: 1) { next items { paused by { address } } } }`)
  assert.deepEqual(data.diamond, {
    owner: { address: owner },
    pendingOwner: { address: eve },
    paused: false,
    currentSeason: { seasonId: 1 },
  })
  const facets = await readDiamond(client, { diamond }, 'facets', [])
  const routes = (pairs) => pairs.flatMap(([facet, selectors]) => selectors.map((selector) => facet + selector)).sort()
  assert.deepEqual(
    routes(data.cuts.items[0].changes.map(({ facet, selectors }) => [facet, selectors])),
    routes(facets.map(Object.values)),
  )
  assert.deepEqual(data.roles.items, [{ role: 'guardian', account: { address: ada } }])
  assert.deepEqual(data.pauses.items, [{ paused: false, by: { address: owner } }])
  const earlier = await graphql(`{ pauses(cursor: "${data.pauses.next}") { items { paused by { address } } } }`)
  assert.deepEqual(earlier.data.pauses.items, [{ paused: true, by: { address: ada } }])
  assert.ok(buildClientSchema((await graphql(getIntrospectionQuery())).data).getType('Holding'))
})

test('a change of metadata shows at once, at the same URL', async () => {
  const url = api.imageUrl({ seasonId: 1, id: 1, svg: true })
  const before = await checked(url)
  assert.equal(await before.text(), svg('One'))
  const again = { headers: { 'if-none-match': before.headers.get('etag') } }
  const same = await checked(url, again)
  assert.deepEqual([same.status, same.headers.get('content-type')], [304, 'image/svg+xml'])
  await run.setBaseURI(client, { diamond, seasonId: 1, baseUri: await publish('Two') })
  await server.caughtUp()
  assert.equal(await (await checked(url, again)).text(), svg('Two'))
  assert.equal((await api.token({ seasonId: 1, id: 1 })).metadata.name, 'Two')
})

test('holders and holdings say the same through a server, which must follow this diamond', async () => {
  await mint(chain.clientOf(3), { season, ids: [2, 4] })
  const asking = { ...chain.options, server: server.url }
  assert.deepEqual(await showHoldings(eve, asking), await showHoldings(eve, chain.options))
  assert.deepEqual(await listHolders('1', asking), await listHolders('1', chain.options))

  const other = await startDiamond({ chainId: 1337 })
  await addSeason(other)
  for (const ask of [
    () => showHoldings(eve, { ...other.options, server: server.url }),
    () => listHolders('1', { ...other.options, server: server.url }),
  ]) {
    await assert.rejects(ask, /The server follows the diamond 0x\w+ on chain 31337/)
  }
  const data = join(chain.cwd, '.stoa/server')
  assert.match(
    await stoaFails(['serve', '--port', 0, '--data', data], other),
    /belongs to the diamond 0x\w+ on chain 31337/,
  )
})

moduleApiTests({ chain, server, api, checked, graphql })

test('a second server is refused the data folder, and the port', async () => {
  const options = { cwd: chain.cwd, env: { STOA_RPC_URL: chain.url } }
  assert.match(await stoaFails(['serve', '--port', 0], options), /Another server is using the data folder/)
  const { port } = new URL(server.url)
  assert.match(
    await stoaFails(['serve', '--port', port, '--data', tempFolder()], options),
    /something else has that port/,
  )
})

test('every operation in the document was tried, and the log is JSON that names no wallet', async () => {
  await Promise.all([api.status(), get('/health')])
  assert.match(
    await (await get('/metrics')).text(),
    /stoa_http_request_seconds_count\{route="\/v1\/accounts\/:account\/holdings",status="200"\}/,
  )
  assert.deepEqual(checked.unseen(), [])
  const { stderr } = await server.stop()
  for (const line of stderr.trim().split('\n')) assert.ok(JSON.parse(line).level)
  assert.doesNotMatch(stderr, new RegExp(`${ada}|ada.eth`, 'i'))
})
