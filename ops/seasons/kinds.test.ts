// The commands, on ERC-721 seasons and mirrors.
import assert from 'node:assert/strict'
import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { maxUint256 } from 'viem'
import { createMirror, getHolders, getSeason, grantRole, mintInMirror } from '../../sdk/index.js'
import { parseSeasonDescription } from '../../sdk/metadata/description.js'
import { openDiamond } from '../chain/diamond.js'
import { changesBy, describeChanges } from '../governance/access/role-changes.js'
import { packageRoot } from '../package-root.js'
import { accounts, addSeason, startDiamond } from '../testing/chain.js'
import { startEns } from '../testing/ens.js'
import { deploySafe, executeProposal } from '../testing/governance.js'
import { stoaJson, tempFolder } from '../testing/stoa.js'
import { buildSeason } from './build/build.js'
import { runAirdrop } from './minting/airdrop.js'
import { mintTokens } from './minting/mint.js'
import { issueBatches } from './minting/sign-batches.js'
import { issueVoucher } from './minting/sign-voucher.js'
import { runMirror } from './publish/create-mirror.js'
import { rehearseSeason } from './publish/rehearse-season.js'
import { runCreate } from './publish/run-create.js'
import { runVerify } from './publish/run-verify.js'
import { listHolders } from './run/holders.js'
import { showHoldings } from './run/holdings.js'
import { close, freeze, setCurrent } from './run/lifecycle.js'
import { listSeasons, showSeason } from './run/show.js'
import { updateSeason } from './run/update.js'

const chain = await startDiamond({ modules: ['erc721', 'bridge'] })
const { client, diamond, cwd } = chain
const options = { ...chain.options, store: tempFolder() }
const [owner, ada, bo, cy] = accounts.map(({ address }) => address)
const owners = async ({ address }) => (await getHolders(client, { season: address })).map(({ account }) => account)

function folder(settings, files = {}) {
  const path = tempFolder()
  cpSync(join(packageRoot, 'examples/seasons/first-light/images'), path, { recursive: true })
  for (const [name, text] of Object.entries({
    'season.json': JSON.stringify({ name: 'Rare', ...settings }),
    ...files,
  })) {
    writeFileSync(join(path, name), text)
  }
  return path
}

function list(...rows) {
  const path = join(tempFolder(), 'list.csv')
  writeFileSync(path, `account,id\n${rows.join('\n')}\n`)
  return path
}

test('a folder becomes a season of editions, by way of its build', async () => {
  const build = join(tempFolder(), 'build')
  assert.equal((await buildSeason(folder({ kind: 'ERC-721', editions: 'yes' }), build)).kind, 'ERC721Editions')
  assert.equal(JSON.parse(readFileSync(join(build, 'metadata/season.json'), 'utf8')).version, 2)
  assert.match((await rehearseSeason(build, options)).text, /was minted once/)
  const { id, address, baseUri } = (await runCreate(build, options)).json
  assert.match((await showSeason(address, options)).text, /Kind +ERC-721, in editions/)
  assert.match((await runVerify(address, undefined, options)).text, /resolves/)

  await runAirdrop(list([ada, 2], [bo, 2]), options)
  assert.match((await mintTokens(['2'], options)).text, /^Minted artwork 2 of season \d "Rare" to \w+, as token 3\./)
  const { json, text } = await showHoldings(owner, { ...options, season: String(id) })
  assert.deepEqual(
    json.holdings.map((held) => [held.id, held.originalId, held.uri]),
    [[3, 2, `${baseUri}2.json`]],
  )
  assert.match(text, /3 \(artwork 2\)/)
  const out = join(cwd, 'holders.csv')
  await listHolders(address, { ...options, out })
  assert.equal(readFileSync(out, 'utf8'), `account,id,balance,artwork\n${ada},1,1,2\n${bo},2,1,2\n${owner},3,1,2\n`)
  await assert.rejects(runAirdrop(out, options), /"id" numbers editions, and a list takes the ids of artworks/)
  assert.equal((await runAirdrop(out, { ...options, ids: ['5'] })).json.delivered, 3)

  const [{ hash }] = (await updateSeason(address, { ...options, announce: true })).json.transactions
  const { logs } = await client.getTransactionReceipt({ hash })
  assert.ok(
    logs.some(({ data }) => data === `0x${'0'.repeat(64)}${'f'.repeat(64)}`),
    'BatchMetadataUpdate',
  )
  await freeze(address, options)
  await assert.rejects(updateSeason(address, { ...options, announce: true }), /is frozen, and an ERC-721 season/)
})

test('a kind that is unknown, or editions without ERC-721, is named in its file', async () => {
  const build = (settings) => buildSeason(folder(settings), join(tempFolder(), 'build'))
  await assert.rejects(build({ kind: 'nft' }), /season\.json.*kind.*must be erc1155 or erc721, not "nft"/)
  assert.deepEqual(parseSeasonDescription({ kind: 'badge', editions: 100 }).problems, [])
  await assert.rejects(build({ editions: true }), /season\.json.*editions.*needs "kind": "erc721"/)
})

test('an absent module is refused with the command that adds it', async () => {
  const core = { ...(await startDiamond()).options, store: tempFolder() }
  await assert.rejects(runCreate(folder({ kind: 'erc721' }), core), { hint: /stoa module add erc721/ })
  await assert.rejects(runMirror({ ...core, name: 'Far', symbol: 'F', minter: ada }), { hint: /add erc721 bridge/ })
})

test('no list gives a unique token to two accounts', async () => {
  const twice = list([ada, 1], [bo, 2], [cy, 1])
  const fault = new RegExp(`has token 1, which is one of a kind, and which the list gives to ${ada} too`)
  const listed = { kind: 'erc721', rule: 'allowlist' }
  const inFolder = (text) => folder({ ...listed, allowlist: 'list.csv' }, { 'list.csv': text })
  await assert.rejects(runCreate(inFolder(readFileSync(twice)), options), fault)
  await assert.rejects(runCreate(inFolder(`${ada}\n`), options), /one of a kind must be named in every row/)
  await assert.rejects(runCreate(folder(listed), { ...options, allowlist: twice }), fault)

  const season = await addSeason(chain, { kind: 'ERC721', rule: 'voucher', signer: owner })
  await assert.rejects(runAirdrop(twice, options), fault)
  await assert.rejects(issueBatches(twice, { ...options, out: join(cwd, 'never.json') }), fault)
  assert.deepEqual(await owners(season), [])
})

test('vouchers and batches hand out the unique tokens that remain', async (t) => {
  process.env.STOA_SET_SECRET = 's'.repeat(32)
  t.after(() => delete process.env.STOA_SET_SECRET)
  const season = await addSeason(chain, { kind: 'ERC721', rule: 'voucher', signer: owner, sets: [{ from: 1, to: 3 }] })
  await runAirdrop(list([ada, 1]), options)
  const [batch, voucher] = ['batch.json', 'voucher.json'].map((name) => join(cwd, name))
  const signed = await issueBatches(list([cy, 1], [bo, 3]), { ...options, out: batch })
  assert.deepEqual(signed.json.skipped, [{ account: cy, id: 1, outcome: 'token-taken' }])
  await mintTokens([], { ...options, batch })

  await assert.rejects(issueVoucher(cy, ['3'], options), /Token 3: This token is one of a kind/)
  await issueVoucher(cy, [], { ...options, set: '1', out: voucher })
  await mintTokens([], { ...options, voucher })
  assert.deepEqual(await owners(season), [ada, cy, bo])
  await assert.rejects(issueVoucher(owner, [], { ...options, set: '1' }), /No token remains/)
})

test("an allowlist's entry mints the unique tokens that nobody has taken", async () => {
  const allowlist = list([ada, 1], [ada, 2])
  const season = (await runCreate(folder({ kind: 'erc721', rule: 'allowlist' }), { ...options, allowlist })).json
  await runAirdrop(list([bo, 1]), options)
  const { text } = await mintTokens([], { ...options, allowlist, to: ada })
  assert.match(text, /^Minted token 2 .* It can no longer have token 1\./)
  assert.deepEqual(await owners(season), [bo, ada])
})

test('a mirror is created, read with exact ids, and refuses what it has no use for', async () => {
  const env = { ...chain.env, STOA_ENS_RPC_URL: (await startEns({ 'bridge.eth': ada }, {})).url }
  const flags = ['--name', 'Far', '--symbol', 'FAR', '--minter', 'bridge.eth', '--yes']
  const { id, address } = await stoaJson(['season', 'mirror', ...flags], { cwd, env })
  await assert.rejects(runMirror({ ...options, name: 'Far', symbol: 'FAR', minter: ada }), { hint: /--force/ })
  assert.match((await showSeason(address, options)).text, new RegExp(`Minter +${ada}`))
  assert.match((await listSeasons(options)).text, /Far +0x\w+ +mirror +any +minter +has a minter/)

  const uri = 'https://far.example/1\n9 Forged'
  await mintInMirror(chain.clientOf(1), { season: address, to: cy, id: maxUint256, uri })
  const { json, text } = await showHoldings(cy, { ...options, season: address })
  assert.deepEqual(
    json.holdings.map((held) => [held.id, held.uri]),
    [[String(maxUint256), uri]],
  )
  assert.ok(text.includes(JSON.stringify(uri)))
  assert.equal((await listHolders(address, options)).json.holders[0].id, String(maxUint256))

  const there = { ...options, season: address }
  const refused = [
    ...[setCurrent, freeze, close].map((command) => () => command(address, options)),
    () => runVerify(address, undefined, options),
    () => updateSeason(address, { ...options, signer: bo }),
    () => mintTokens(['0'], there),
    () => runAirdrop(list([ada, 0]), there),
    () => issueVoucher(ada, ['0'], there),
    () => issueBatches(list([ada, 0]), { ...there, out: join(cwd, 'never.json') }),
  ]
  for (const command of refused) await assert.rejects(command, new RegExp(`Season ${id} is a mirror, so `))

  const minter = async () => (await getSeason(client, { diamond, seasonId: id })).signer
  await stoaJson(['season', 'update', id, '--minter', bo, '--yes'], chain)
  assert.equal(await minter(), bo)
  await updateSeason(address, { ...options, minter: 'none' })
  assert.equal(await minter(), undefined)
  await assert.rejects(updateSeason('current', { ...options, minter: bo }), /is not a mirror, so it has no minter/)
})

test("a mirror that an operator created is among that operator's changes, with the way to stop it", async () => {
  await grantRole(client, { diamond, role: 'operator', account: bo })
  await createMirror(chain.clientOf(2), { diamond, name: 'Own', symbol: 'OWN', minter: bo })
  assert.match(
    describeChanges(await changesBy(await openDiamond(options), 'operator', bo)),
    new RegExp(`Create the mirror "Own".*\\s+Minter: ${bo}.*\\s+Only the owner can stop it: .* --minter none`),
  )
})

test('a Safe creates an ERC-721 season and a mirror, each at the address that was announced', async () => {
  const safe = await deploySafe(chain)
  await grantRole(client, { diamond, role: 'operator', account: safe })
  const proposing = (name) => ({ ...options, account: undefined, safe, out: join(cwd, `${name}.json`) })
  const proposers = {
    ERC721: (flags) => runCreate(folder({ kind: 'erc721', name: 'By a Safe' }), flags),
    ERC721Mirror: (flags) => runMirror({ ...flags, name: 'By a Safe', symbol: 'S', minter: safe }),
  }
  for (const [kind, propose] of Object.entries(proposers)) {
    const { json, text } = await propose(proposing(kind))
    assert.match(text, kind === 'ERC721' ? /Kind: ERC-721, each token one of a kind/ : /Create the mirror "By a Safe"/)
    await executeProposal(chain, proposing(kind).out, json.safeTxHash)
    const season = await getSeason(client, { diamond, seasonId: json.id })
    assert.deepEqual([season.kind, season.address], [kind, json.address])
  }
})
