// Seasons on chain, from the command line, on a diamond of 1.0.0 that gains the module.
import assert from 'node:assert/strict'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import sharp from 'sharp'
import { parseEventLogs } from 'viem'
import { $ } from 'zx'
import { MAX_TRANSACTION_GAS } from '../../../sdk/chain/write.js'
import * as sdk from '../../../sdk/index.js'
import { parseDataUri } from '../../../sdk/metadata/data-uri.js'
import { packageRoot } from '../../package-root.js'
import { built, folderOf, images, svg } from '../../testing/art.js'
import { accounts } from '../../testing/chain.js'
import { executeAll } from '../../testing/governance.js'
import { addModules } from '../../testing/modules.js'
import { square } from '../../testing/onchain.js'
import { startRelease } from '../../testing/release.js'
import { startStoa, stoa, stoaFails, stoaJson, userEnv } from '../../testing/stoa.js'
import { runChoose, runRaise, runShow } from '../levels/levels.js'
import { rehearseSeason } from '../publish/rehearse-season.js'
import { runCreate } from '../publish/run-create.js'
import { runVerify } from '../publish/run-verify.js'
import { showHoldings } from '../run/holdings.js'
import { updateSeason } from '../run/update.js'

const chain = await startRelease()
const { client, diamond, safe, options } = chain
const signer = accounts[0].address
const onchain = (files, settings) =>
  folderOf({ 'season.json': { name: 'Pond', storage: 'onchain', rule: 'voucher', signer, ...settings }, ...files })
const bytesOf = (uri) => Buffer.from(parseDataUri(uri).bytes)
const jsonOf = (uri) => JSON.parse(bytesOf(uri))
const tokenOf = async (season, id) => jsonOf(await sdk.getTokenURI(client, { season, id }))
const receiptsOf = ({ transactions }) =>
  Promise.all(transactions.map(({ hash }) => client.getTransactionReceipt({ hash })))
const nonce = () => client.getTransactionCount({ address: signer })

const TWEMOJI = join(packageRoot, 'node_modules/@twemoji/svg')
const emoji = (code) => readFileSync(join(TWEMOJI, `${code}.svg`))
const codes = readdirSync(TWEMOJI).flatMap((name) => /^(1f33[\da-f]|1f34[\da-f])\.svg$/.exec(name)?.[1] ?? [])
const NAME = 'A "lotus" \\ <b>🪷</b> at {{level}}'
const garden = onchain({
  ...Object.fromEntries(codes.map((code, index) => [`images/${index + 1}.svg`, emoji(code)])),
  'images/2@3.svg': emoji('1fab7'),
  'tokens.csv': ['id,name', ...codes.map((_, index) => `${index + 1},"${NAME.replaceAll('"', '""')}"`)].join('\n'),
})

test('a diamond without the module is told how to get it, and then keeps its seasons', async () => {
  assert.match(await stoaFails(['season', 'create', garden, '--yes'], chain), /stoa module add onchain/)
  const before = await sdk.getTokenURI(client, { season: (await sdk.getCurrentSeason(client, chain)).address, id: 1 })
  await addModules(chain, ['onchain'])
  assert.equal(
    await sdk.getTokenURI(client, { season: (await sdk.getCurrentSeason(client, chain)).address, id: 1 }),
    before,
  )
  await assert.rejects(runCreate(onchain(images([1]), { kind: 'erc721' }), options), /needs the module erc721,/)
})

test('nothing is paid for in a dry run, unasked, or for a creation that would be refused', async () => {
  const before = await nonce()
  const { stderr } = await stoa(['season', 'create', garden, '--dry-run'], chain)
  assert.match(
    stderr,
    /are [\d,]+ bytes\. Storing them on chain takes \d transactions and about [\d,]+ gas, which is [\d.]+ ether/,
  )
  await assert.rejects(runCreate(garden, { ...options, yes: false }), /no terminal to ask on/)
  await assert.rejects(runCreate(garden, { ...options, account: accounts[6] }), /does not have the operator role/)
  assert.equal((await rehearseSeason(garden, { ...options, safe })).json.from, safe)
  assert.deepEqual([await nonce(), await client.getTransactionCount(accounts[6])], [before, 0])
})

test('real art goes on chain after a kill, and comes back byte for byte', async () => {
  const before = await nonce()
  await client.setAutomine(false)
  const { child, done } = startStoa(['season', 'create', garden, '--yes'], chain)
  while ((await client.getTransactionCount({ address: signer, blockTag: 'pending' })) === before) await sleep(50)
  child.kill('SIGKILL')
  await done
  await client.mine({ blocks: 1 })
  await client.setAutomine(true)
  assert.equal((await sdk.getSeasons(client, chain)).length, 2)

  const { address, upload, transactions } = await stoaJson(['season', 'create', garden, '--yes'], chain)
  assert.equal(upload.bytes - upload.bytesToStore, 24_575)
  const spent = transactions.slice(0, -1).reduce((sum, { gasUsed }) => sum + gasUsed, 0)
  assert.ok(spent <= upload.gas && upload.gas < spent * 1.05, `${spent} gas, where ${upload.gas} was stated`)
  for (const [index, code] of codes.entries()) {
    const { name, image } = await tokenOf(address, index + 1)
    assert.deepEqual([name, bytesOf(image)], [NAME.replace('{{level}}', 1), emoji(code)])
  }
  const collection = jsonOf(await client.readContract({ abi: sdk.seasonAbi, address, functionName: 'contractURI' }))
  assert.deepEqual([collection.name, bytesOf(collection.image)], ['Pond', emoji(codes[0])])
  await assert.rejects(runCreate(garden, options), /already has this metadata/)
})

test('a level that one key signs and another sends changes the picture, and is announced', async () => {
  await stoaJson(['level', 'sign', 2, 5, '--out', 'level.json'], chain)
  const [{ logs }] = await receiptsOf(
    await stoaJson(['level', 'raise', '--signed', 'level.json', '--yes'], chain.as(6)),
  )
  const [{ address, args }] = parseEventLogs({ abi: sdk.seasonAbi, eventName: 'URI', logs })
  assert.equal(args.value, await sdk.getTokenURI(client, { season: address, id: 2 }))
  const { image, attributes } = jsonOf(args.value)
  assert.deepEqual([bytesOf(image), attributes.at(-1).value], [emoji('1fab7'), 5])
  assert.equal((await runRaise('2', '5', options)).json.status, 'unchanged')
  await assert.rejects(runRaise('2', '4', options), /a level only rises/)
  await assert.rejects(runRaise('2', '6', { ...options, account: accounts[6] }), /The signer of season 3 is/)
  await assert.rejects(runRaise('1', '2', { ...options, season: '2' }), /have no levels/)
  await assert.rejects(runChoose('2', '1', options), /all holders share one level/)
})

test('verify compares the chain with the folder, and update mends the difference', async () => {
  assert.equal((await stoaJson(['season', 'verify', 3, garden], chain)).media, codes.length + 1)
  assert.equal((await updateSeason('3', { ...options, metadata: garden })).json.status, 'unchanged')
  writeFileSync(join(garden, 'images/2@4.svg'), emoji('1f9d8'))
  await assert.rejects(
    runVerify(garden, undefined, options),
    /1 problem:\n {2}Token 2 at level 4: differs from the folder: image\.$/,
  )

  const { json } = await updateSeason('3', { ...options, metadata: garden })
  const [, count, gas] = /announce the tokens, which takes (\d+) transactions? and about ([\d,]+) gas/.exec(
    json.changes[0],
  )
  const spent = json.transactions.slice(-count).reduce((sum, { gasUsed }) => sum + gasUsed, 0)
  assert.equal(json.transactions.length, json.upload.transactions + 1 + Number(count))
  assert.ok(
    spent <= gas.replaceAll(',', '') && gas.replaceAll(',', '') < spent * 1.5,
    `${spent} gas, and ${gas} stated`,
  )
  const events = parseEventLogs({
    abi: sdk.seasonAbi,
    eventName: 'URI',
    logs: (await receiptsOf(json)).flatMap(({ logs }) => logs),
  })
  assert.deepEqual(
    events.map(({ args }) => Number(args.id)),
    codes.map((_, index) => index + 1),
  )
  assert.deepEqual(bytesOf(jsonOf(events[1].args.value).image), emoji('1f9d8'))
  assert.match((await runVerify('3', garden, options)).text, /byte for byte/)

  assert.match((await stoa(['season', 'freeze', 3, '--yes'], chain)).stderr, /Its levels stop/)
  await assert.rejects(runRaise('2', '6', options), /levels have stopped for good/)
})

test('a Safe signs one small call that names the hash, after anyone has paid for the upload', async () => {
  const create = { width: 4, height: 4, channels: 3, background: 'teal' }
  const types = ['png', 'gif', 'webp']
  const pictures = await Promise.all(types.map((type) => sharp({ create }).toFormat(type).toBuffer()))
  const { out, baseUri } = await built(
    onchain(Object.fromEntries(types.map((type, i) => [`${i + 1}.${type}`, pictures[i]]))),
  )
  const propose = ['season', 'create', out, '--safe', safe, '--out', 'pond.json']
  const keyless = { cwd: chain.cwd, env: { STOA_RPC_URL: chain.url } }
  assert.match(await stoaFails(propose, keyless), /needs a key, though no role/)
  await assert.rejects(runVerify(baseUri, undefined, options), /has no chunk with the hash/)
  await stoaJson(['season', 'upload', out, '--yes'], chain.as(6))
  assert.match((await runVerify(baseUri, out, options)).text, /byte for byte/)

  const proposal = await stoaJson(propose, keyless)
  assert.ok(proposal.proposals[0].data.length / 2 < 1000)
  assert.ok(
    sdk
      .describeCall(proposal.proposals[0])
      .join()
      .includes(`Content on chain: ${baseUri.slice(10, -1)}`),
  )
  await executeAll(chain, proposal)
  for (const [index, type] of types.entries()) {
    const { image } = await tokenOf(proposal.address, index + 1)
    assert.equal(image, `data:image/${type};base64,${pictures[index].toString('base64')}`)
  }
})

test('a season of 1.0.0 moves on chain through a Safe, at every limit, and each transaction fits', async () => {
  const marks = '{{level}} '.repeat(64)
  const largest = square('red', `<title>${marks}</title>`.padEnd(65_536 - square('red').length))
  const later = Object.fromEntries(Array.from({ length: 99 }, (_, index) => [`1@${index + 3}.svg`, svg(index)]))
  const table = ['id,description', ...[1, 2, 3, 4, 5, 6, 7, 8].map((id) => `${id},${marks.padEnd(8118, '.')}`)].join(
    '\n',
  )
  const folder = onchain({
    ...images([3, 4, 5, 6, 7, 8]),
    ...later,
    '1.svg': largest,
    '2.svg': largest,
    'tokens.csv': table,
  })
  const proposal = await updateSeason('2', { ...options, metadata: folder, safe, out: join(chain.cwd, 'move.json') })
  await executeAll(chain, proposal.json)

  const announced = await updateSeason('2', { ...options, account: accounts[6], announce: true })
  const raised = await runRaise('1', '2', { ...options, account: accounts[4], season: '2' })
  for (const { gasUsed } of [...announced.json.transactions, ...raised.json.transactions]) {
    assert.ok(gasUsed < MAX_TRANSACTION_GAS * 0.95, `${gasUsed} gas`)
  }
  const { holdings } = (await showHoldings(accounts[1].address, { ...options, season: '2', json: true })).json
  assert.equal(bytesOf(jsonOf(holdings[0].uri).image).toString(), largest.replaceAll('{{level}}', '2'))

  const back = await updateSeason('2', {
    ...options,
    metadata: join(chain.cwd, 'still-water'),
    store: join(chain.cwd, 'ipfs'),
  })
  assert.match(back.json.changes[0], /takes it off the chain/)
  assert.match(await sdk.getTokenURI(client, { season: holdings[0].season, id: 1 }), /^ipfs:.*\/1\.json$/)
})

test("in the example's editions each token has its own level, and its holder chooses what it shows", async () => {
  await addModules(chain, ['erc721', 'onchain'])
  const lotus = join(packageRoot, 'examples/seasons/lotus')
  // The runbook, which must pay for nothing before its rehearsal.
  const runbook = $({ cwd: chain.cwd, env: { ...userEnv(), ...chain.env }, quiet: true })
  const flags = ['--rule', 'voucher', '--signer', signer, '--name', 'Mere', '--yes', '--json']
  const { stdout, stderr } = await runbook`npm --prefix ${packageRoot} run -s ops:new-season -- ${lotus} ${flags}`
  assert.match(stderr, /\n2\. Rehearse[\s\S]*\n3\. Create\n[\s\S]*Storing them on chain/)
  const { id: seasonId, address } = JSON.parse(stdout)
  await assert.rejects(runRaise('1', '2', options), /never minted/)
  await sdk.airdrop(client, {
    diamond,
    seasonId,
    rows: [1, 2].map((index) => ({ account: accounts[index].address, id: 1 })),
  })
  await stoaJson(['level', 'raise', 2, 8, '--yes'], chain)
  assert.deepEqual(
    [(await tokenOf(address, 1)).name, (await tokenOf(address, 2)).name],
    ['Lotus, day 1', 'Lotus, day 8'],
  )

  await assert.rejects(runChoose('2', '3', options), /Only its holder/)
  await stoaJson(['level', 'choose', 2, 3, '--yes'], chain.as(2))
  assert.equal((await tokenOf(address, 2)).name, 'Lotus, day 3')
  const shown = { seasonId, tokenId: 2, level: 8, shownLevel: 3, imageLevels: [1, 3, 7, 14, 30], next: 14 }
  assert.deepEqual(await stoaJson(['level', 'show', 2], chain), shown)
  await runChoose('2', 'highest', { ...options, account: accounts[2] })
  assert.equal((await runShow('2', options)).json.shownLevel, 8)
  assert.match((await runVerify('current', lotus, options)).text, /byte for byte/)
})
