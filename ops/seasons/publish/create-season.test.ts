import assert from 'node:assert/strict'
import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { after, test } from 'node:test'
import { grantRole } from '../../../sdk/access/govern.js'
import { seasonAbi } from '../../../sdk/generated/abi.js'
import { gatewayUrl } from '../../../sdk/metadata/location.js'
import { buildAllowlist } from '../../../sdk/mint/allowlist.js'
import { getSeason, getSeasons } from '../../../sdk/seasons/get-seasons.js'
import { LocalStore } from '../../ipfs/store.js'
import { startGateway } from '../../local/gateway.js'
import { built, folderOf, images, publishByHand, range, svg } from '../../testing/art.js'
import { accounts, addSeason, startDiamond } from '../../testing/chain.js'
import { deploySafe, executeAll } from '../../testing/governance.js'
import { OTHER_CID, serve, startKubo, TOKEN } from '../../testing/ipfs-services.js'
import { stoaFails, stoaJson, tempFolder } from '../../testing/stoa.js'
import { createSeasonFrom } from './create-season.js'

const [local, real] = await Promise.all([startDiamond(), startDiamond({ chainId: 8453 })])
const storePath = join(local.cwd, '.stoa/ipfs')
const store = new LocalStore(storePath)
const gateway = await startGateway(store)
after(() => gateway.close())
process.env.STOA_IPFS_TOKEN = TOKEN

let seasons = 0
const art = (season = {}) => folderOf({ ...images([1, 2, 3]), 'season.json': { name: `Art ${++seasons}`, ...season } })
const create = (source, flags, chain = local) =>
  createSeasonFrom(source, { ...chain.options, store: storePath, ...flags })
const onChain = ({ id }, { client, diamond } = local) => getSeason(client, { diamond, seasonId: id })

/** Asserts that creating is refused, and that no transaction was sent. */
async function refused(source, flags, message, chain = local) {
  const before = await chain.client.getBlockNumber()
  await assert.rejects(create(source, flags, chain), message)
  assert.equal(await chain.client.getBlockNumber(), before)
}

test('one command takes a folder to a season whose tokenURI leads to the art, and a retry makes no twin', async () => {
  const folder = folderOf({
    ...images(range(0, 11)),
    'season.json': { name: 'Spring', sets: [{ name: 'A', from: 2, to: 5 }] },
  })
  const season = await stoaJson(['season', 'create', folder, '--yes'], local)
  const { name, rule, firstId, tokenCount, sets, address, current, transferable } = await onChain(season)
  assert.deepEqual([name, rule, firstId, tokenCount, sets], ['Spring', 'open', 0, 12, [{ from: 2, to: 5 }]])
  assert.deepEqual([address, current, transferable], [season.address, true, true])
  const get = (uri) => fetch(gatewayUrl(gateway.url, uri))
  for (const id of [0, 10, 11]) {
    const uri = await local.client.readContract({
      address,
      abi: seasonAbi,
      functionName: 'tokenURI',
      args: [BigInt(id)],
    })
    assert.equal(await (await get((await (await get(uri)).json()).image)).text(), svg(id))
  }
  const verified = await stoaJson(['season', 'verify', season.id], local)
  assert.deepEqual([verified.name, verified.tokens], [season.name, 12])

  assert.match(
    await stoaFails(['season', 'create', folder, '--yes'], local),
    /Season \d+, "Spring" .* already has this metadata/,
  )
  await refused(
    `https://gateway.invalid/ipfs/${season.baseUri.slice(7)}`,
    { gateway: gateway.url },
    /already has this metadata/,
  )
  const twin = await create(folder, { force: true })
  assert.deepEqual([twin.id, twin.settings.baseUri], [season.id + 1, season.baseUri])
  assert.equal((await onChain(twin)).address, twin.address)
})

test("season.json's settings reach the chain, and flags take their place", async () => {
  const [signer, other] = [accounts[1].address, accounts[2].address]
  const given = {
    rule: 'voucher',
    signer,
    opens: 4e9,
    closes: 4.1e9,
    transferable: false,
    royalty: { receiver: signer, bps: 5 },
  }
  const fromFile = await onChain(await stoaJson(['season', 'create', art(given), '--yes'], local))
  assert.deepEqual({ ...fromFile, ...given }, fromFile)

  const allowlist = join(folderOf({ 'list.csv': `${other},1 3` }), 'list.csv')
  const flags = { name: 'Flag', symbol: 'F', rule: 'allowlist', transferable: true }
  const more = { allowlist, royaltyReceiver: other, royaltyBps: '250', closes: '2105-01-01 01:00 +01:00', sets: '2-3' }
  const fromFlags = await onChain(await create(art(given), { ...flags, ...more }))
  const { root: allowlistRoot } = buildAllowlist([{ account: other, ids: [1, 3] }])
  const expected = {
    ...flags,
    allowlistRoot,
    signer: undefined,
    royalty: { receiver: other, bps: 250 },
    closes: Date.UTC(2105, 0) / 1000,
  }
  assert.deepEqual({ ...fromFlags, ...expected, sets: [{ from: 2, to: 3 }] }, fromFlags)
})

test('a folder made by hand is found from a gateway URL, and its ipfs:// form is stored', async (t) => {
  const elsewhere = new LocalStore(tempFolder())
  const theirs = await startGateway(elsewhere)
  t.after(() => theirs.close())
  const pictures = await publishByHand(elsewhere, images([0, 1]))
  const token = (id) => ({ name: `Monks #${id}`, image: `ipfs://${pictures}/${id}.svg` })
  const cid = await publishByHand(elsewhere, { 'json/0.json': token(0), 'json/1.json': token(1) })
  const { baseUri, firstId, tokenCount, name } = await onChain(await create(`${theirs.url}/ipfs/${cid}/json`))
  assert.deepEqual([baseUri, firstId, tokenCount, name], [`ipfs://${cid}/json/`, 0, 2, 'Monks'])

  const broken = await publishByHand(elsewhere, { '1.json': token(1), '2.json': token(2) })
  await refused(broken, { gateway: theirs.url }, /2.json, field image: .* was not found/)
  await refused(pictures, { gateway: theirs.url }, /is the images' folder/)
  await refused(cid, {}, { message: /was not found/, hint: /read through the local store/ })
  await refused(cid, { gateway: await serve(t, (_, response) => response.writeHead(403).end()) }, /answered HTTP 403/)
})

test('a Safe gets a proposal, which creates the season at the address that was shown', async () => {
  const safe = await deploySafe(local)
  await grantRole(local.client, { diamond: local.diamond, role: 'operator', account: safe })
  const proposed = await stoaJson(['season', 'create', art(), '--safe', safe, '--out', 'create.json'], local)
  await assert.rejects(onChain(proposed), /no season/)
  await executeAll(local, proposed)
  assert.equal((await onChain(proposed)).address, proposed.address)
})

test('a dry run, and whatever is refused, publishes nothing', async () => {
  const empty = join(tempFolder(), 'store')
  const flags = { store: empty }
  assert.equal((await create(art(), { ...flags, dryRun: true })).outcome.status, 'dry-run')
  await refused(art(), { ...flags, account: accounts[5] }, /operator/i)
  await refused(art({ rule: 'voucher' }), flags, /needs a signer/)
  await refused(art(), { ...flags, signer: accounts[1].address }, /--signer has no use under the open rule/)
  await refused(art({ closes: '2020-01-01T00:00Z' }), flags, /which has passed/)
  await refused(art(), { ...flags, sets: '1-2,2-3' }, /overlaps/)
  await refused(art(), { ...flags, name: 'é'.repeat(128) }, /--name must fit in 255 bytes/)
  assert.ok(!existsSync(empty))
})

test('a chain that is not local needs a rule, and refuses the local store however it is reached', async () => {
  await refused(art(), {}, /has no mint rule/, real)
  const { settings } = await create(art({ rule: 'open' }))
  await refused(art({ rule: 'open' }), {}, /not a local chain/, real)
  await refused(art({ rule: 'open' }), { ipfs: 'local' }, /for local chains only/, real)
  await refused(settings.baseUri, {}, /no IPFS gateway/, real)
  await refused(settings.baseUri, { gateway: gateway.url }, /for local chains only/, real)
})

test("a provider's other CID stops before the chain is touched, and a rerun of the build goes through", async (t) => {
  const kubo = await startKubo(t)
  const { out, baseUri } = await built(art({ rule: 'open' }))
  kubo.faults.push(({ reply, root, stats }) => reply(200, root(OTHER_CID), stats))
  await refused(out, { ipfs: kubo.url }, /stored the upload as/, real)
  await create(out, { ipfs: kubo.url }, real)
  assert.deepEqual(
    (await getSeasons(real.client, real)).map((season) => season.baseUri),
    [baseUri],
  )
})

test('season verify fails once content is gone, and for a season that is not on IPFS', async () => {
  const gone = tempFolder()
  const { id, settings } = await create(art(), { store: gone })
  assert.equal((await stoaJson(['season', 'verify', settings.baseUri, '--store', gone])).media, 3)
  rmSync(join(gone, 'blocks'), { recursive: true })
  assert.match(
    await stoaFails(['season', 'verify', id, '--store', gone], local),
    /3 problems:\n {2}1.json: was not found/,
  )
  const web = await addSeason(local, { baseUri: 'https://stoa.example/' })
  assert.match(await stoaFails(['season', 'verify', web.id], local), /is not an ipfs:/)
})
