// The SDK and the commands' work, in this process. three-stages.slow.test.ts runs the commands themselves.
import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { parseEther } from 'viem'
import * as sdk from '../../sdk/index.js'
import { openDiamond } from '../chain/diamond.js'
import { changesBy } from '../governance/access/role-changes.js'
import { inspectProposal } from '../governance/proposal/inspect.js'
import { close } from '../seasons/run/lifecycle.js'
import { accounts, addSeason, andRevert, seasonSettings, startDiamond, testClient } from '../testing/chain.js'
import { deploySafe, executeAll } from '../testing/governance.js'
import { newAccounts, setCode } from '../testing/receivers.js'
import { startProxy } from '../testing/rpc-proxy.js'
import { buyTokens } from './buy.js'
import { replacementCautions, seasonCautions } from './cautions.js'
import { runSaleEnd, runSaleSet } from './set.js'
import { showSale } from './show.js'
import { withdraw } from './withdraw.js'

const chain = await startDiamond({ modules: ['erc721', 'bridge', 'sales'] })
const { client, diamond } = chain
const as = (index, flags) => ({ ...chain.options, account: accounts[index], ...flags })
const now = async () => Number((await client.getBlock()).timestamp)
const [artist, charity] = newAccounts(2)
const payees = [
  { account: artist, bps: 9000 },
  { account: charity, bps: 1000 },
]
const ALWAYS = { opens: 1_000_000_000, closes: 4_000_000_000 }
/** Reverts only if it is sent ether. */
const NOT_PAYABLE = '0x34600557005b5f5ffd'

async function seasonFor(settings) {
  const season = await addSeason(chain, { rule: 'voucher', signer: accounts[9].address, ...settings })
  return { diamond, seasonId: season.id, season: season.address }
}

function saleFile(fields) {
  const path = join(chain.cwd, 'sale.json')
  writeFileSync(path, JSON.stringify({ ids: '1-5', stages: [{ ...ALWAYS, price: '0.1' }], payees, ...fields }))
  return path
}

test("the SDK's timetable is the contract's at every second, and its terms come back as they were set", () =>
  andRevert(chain, async () => {
    const at = await seasonFor()
    const opens = (await now()) + 100
    const stages = [
      { opens, closes: opens + 11, price: 1000n, endPrice: 2n, steps: 4, perAccount: 2 },
      { opens: opens + 11, closes: opens + 16, price: 2n, endPrice: 1n, steps: 5 },
      { opens: opens + 18, closes: opens + 19, price: 7n, allowlistRoot: sdk.buildSaleAllowlist([artist]).root },
    ]
    const terms = { ids: [{ from: 1, to: 5 }], maxSold: 3, stages }
    assert.deepEqual([await sdk.getSale(client, at), await sdk.getProceeds(client, at)], [undefined, undefined])
    await sdk.setSale(client, { ...at, terms, payees })
    const sale = await sdk.getSale(client, at)
    assert.deepEqual(sale, { ...terms, sold: 0 })

    const steps = stages.flatMap((stage) => sdk.priceSteps(stage))
    for (let time = opens - 1; time <= opens + 19; time++) {
      await client.setNextBlockTimestamp({ timestamp: BigInt(time) })
      await client.mine({ blocks: 1 })
      const read = client.readContract({ address: at.season, abi: sdk.saleAbi, functionName: 'salePrice' })
      const price = await read.catch((error) => assert.match(error.message, /SaleNotOpen/))
      assert.equal(sdk.saleState(sale, { now: time }).price, price)
      assert.equal(steps.find((step) => step.opens <= time && time < step.closes)?.price, price)
    }
    const state = (time, more) => sdk.saleState(sale, { now: opens + time, ...more })
    assert.deepEqual(state(2).nextDrop, { at: opens + 3, price: 668n })
    assert.deepEqual(state(11).nextDrop, { at: opens + 15, price: 1n })
    assert.deepEqual(state(16), { status: 'upcoming', nextStage: { stage: 2, at: opens + 18, price: 7n }, left: 3 })
    assert.deepEqual([state(19).status, state(0, { unsold: 0 }).status], ['ended', 'sold-out'])
  }))

test('a purchase that is mined after a drop has the gas for its refund', () =>
  andRevert(chain, async () => {
    const at = await seasonFor()
    const opens = await now()
    const stages = [{ opens, closes: opens + 2000, price: parseEther('1'), endPrice: parseEther('0.25'), steps: 2 }]
    await sdk.setSale(client, { ...at, payees, terms: { ids: [{ from: 1, to: 5 }], stages } })
    const url = await startProxy(chain.url, async ({ method }) => {
      if (method === 'eth_sendRawTransaction') await client.setNextBlockTimestamp({ timestamp: BigInt(opens + 1000) })
    })
    const receipt = await sdk.buy(testClient(url, chain.chainId, 1), { ...at, ids: [2], value: parseEther('1') })
    assert.equal(sdk.purchaseIn(receipt, at).paid, parseEther('0.25'))
  }))

test('an idle local chain sells at the stage that has opened since its last block', () =>
  andRevert(chain, async () => {
    await seasonFor()
    const opens = (await now()) + 1000
    const stages = [{ opens, closes: opens + 2000, price: '1', endPrice: '0.25', steps: 2 }]
    await runSaleSet('current', saleFile({ stages }), as(0))
    await assert.rejects(buyTokens(['1'], as(1)), /next stage opens at/)
    await client.increaseTime({ seconds: 2500 })
    assert.equal((await buyTokens(['1'], as(1, { maxPrice: '0.25' }))).json.paid, parseEther('0.25'))
  }))

test('the SDK refuses what would mean something else on chain', async () => {
  const at = { diamond, seasonId: 1 }
  const terms = (more, stage) => ({ ids: [{ from: 1, to: 2 }], stages: [{ ...ALWAYS, price: 5n, ...stage }], ...more })
  assert.throws(() => sdk.setSale.call({ ...at, terms: terms({ maxSold: 0 }) }), /"maxSold" is 1 to/)
  assert.throws(() => sdk.setSale.call({ ...at, terms: terms({}, { perAccount: 0 }) }), /"perAccount" is 1 to/)
  assert.throws(() => sdk.setSale.call({ ...at, terms: terms({}, { endPrice: 1n }) }), /needs "steps"/)
  assert.throws(() => sdk.setSale.call({ ...at, terms: terms({}, { price: 1 }) }), /stages\[0\]\.price" must be wei/)
  const calls = [sdk.buy.call({ season: diamond, ids: [1], value: 1n })]
  await assert.rejects(sdk.createProposal(client, { safe: diamond, calls }), /cannot send ether/)
})

test('a sale is checked against its season, and a repeat changes nothing', async () => {
  const set = (fields) => runSaleSet('current', saleFile(fields), as(0))
  await addSeason(chain)
  await assert.rejects(set(), /has the open rule/)
  const at = await seasonFor()
  await assert.rejects(set({ ids: '9-11' }), /field ids: .*run from 1 to 10/)
  await assert.rejects(set({ payees: undefined }), /field payees: is missing, and the season has none/)
  await assert.rejects(
    set({ payees: [{ account: at.season, bps: 10_000 }] }),
    /payees\[0\]\.account: is the diamond or/,
  )
  assert.equal((await showSale('current', as(0))).json.state, 'none')

  assert.equal((await set()).json.transactions.length, 1)
  assert.equal((await set({ payees: payees.toReversed() })).json.status, 'unchanged')
  await buyTokens(['1', '2'], as(1))
  await assert.rejects(set({ maxSold: 1 }), /field maxSold: .*has sold 2 already/)
  await set({ maxSold: 2 })
  await assert.rejects(buyTokens(['3'], as(1)), /is sold out/)
})

test('an operator sets terms but not payees, and a revoked one has its sale listed', async () => {
  const { seasonId } = await seasonFor()
  await sdk.grantRole(client, { diamond, role: 'operator', account: accounts[2].address })
  await assert.rejects(runSaleSet('current', saleFile(), as(2)), /changes the payees\. Only the owner/)
  await sdk.setPayees(client, { diamond, seasonId, payees })
  await runSaleSet('current', saleFile(), as(2))
  const changes = async () => changesBy(await openDiamond(as(0)), 'operator', accounts[2].address)
  const [{ lines, inForce }] = await changes()
  assert.deepEqual([lines[0], inForce], [`Set or replace the sale of season ${seasonId}.`, true])

  await runSaleEnd('current', as(0))
  assert.equal((await changes())[0].inForce, false)
  assert.equal((await runSaleEnd('current', as(0))).json.status, 'unchanged')
  await assert.rejects(buyTokens(['1'], as(1)), /has ended/)
})

test('a Safe that owns the diamond signs terms and payees as one transaction, and its signers see what changes', () =>
  andRevert(chain, async () => {
    const at = await seasonFor()
    const safe = await deploySafe(chain)
    await sdk.transferOwnership(client, { diamond, newOwner: safe })
    const accept = await sdk.createProposal(client, { safe, calls: [sdk.acceptOwnership.call({ diamond })] })
    writeFileSync(join(chain.cwd, 'accept.json'), JSON.stringify(accept.steps[0].file))
    await executeAll(chain, { proposals: [{ file: 'accept.json' }] })

    const file = saleFile({ maxSold: 9, stages: [{ ...ALWAYS, price: '1', endPrice: '0.5', steps: 6, perAccount: 2 }] })
    const { json, text } = await runSaleSet('current', file, as(0, { safe, out: join(chain.cwd, 'proposal.json') }))
    assert.match(
      text,
      /Tokens: 1 to 5\s+Cap: 9\s+Stage 1: .* 1 ether falling to 0\.5 ether in 6 steps, for anyone, at most 2/,
    )
    assert.match(text, new RegExp(`Proceeds from now on: 90% to ${artist}`))
    assert.equal((await executeAll(chain, json)).length, 1)
    assert.deepEqual((await sdk.getProceeds(client, at)).payees, payees)

    const warned = async (call) => {
      const path = join(chain.cwd, 'inspected.json')
      writeFileSync(path, JSON.stringify((await sdk.createProposal(client, { safe, calls: [call] })).steps[0].file))
      return (await inspectProposal(path, as(0))).warnings.map(({ code, message }) => `${code}: ${message}`).join('\n')
    }
    const [stuck] = newAccounts(1)
    await setCode(chain, [stuck], NOT_PAYABLE)
    const terms = { ids: [{ from: 1, to: 5 }], stages: [{ ...ALWAYS, price: 1n }] }
    const change = await warned(sdk.setSale.call({ ...at, terms, payees: [{ account: stuck, bps: 9000 }, payees[1]] }))
    assert.match(change, /^sale-change: It replaces these terms.*Cap: 9.*1 ether falling/s)
    assert.match(
      change,
      new RegExp(`New +90% to ${stuck}, a contract.*Stays 10% to ${charity}, a key.*Goes +90% to ${artist}`, 's'),
    )
    assert.match(change, new RegExp(`payee-change: The payee ${stuck} does not take plain ether`))
    for (const call of [sdk.closeSeason.call(at), sdk.createSeason.call({ diamond, settings: seasonSettings() })]) {
      assert.match(await warned(call), /^sale-change: It stops the sale of season \d+, which is not over\.$/)
    }
    assert.equal(await warned(sdk.endSale.call(at)), '')
    const mirror = sdk.createMirror.call({ diamond, name: 'Far', symbol: 'FAR', minter: artist })
    assert.match(await warned(mirror), new RegExp(`^minter-change: It lets ${artist}, a key`))
  }))

test('unique tokens are bought by count, within the limits and the price that the buyer gives', async () => {
  const at = await seasonFor({ kind: 'ERC721' })
  const stage = { ...ALWAYS, price: '0.1', perAccount: 3 }
  await runSaleSet('current', saleFile({ ids: '2, 4-7', stages: [stage] }), as(0))
  await buyTokens(['4'], as(3))
  await assert.rejects(buyTokens([], as(1)), /Say which tokens/)
  await assert.rejects(buyTokens(['2'], as(1, { count: '1' })), /either ids or --count/)
  await assert.rejects(buyTokens(['3'], as(1)), /Token 3 is not for sale/)
  await assert.rejects(buyTokens([], as(1, { count: '4' })), /may buy 3 tokens in this stage/)
  await assert.rejects(buyTokens([], as(1, { count: '1', maxPrice: '0.09' })), /costs 0\.1 ether, which is above/)
  await client.setBalance({ address: accounts[6].address, value: 1n })
  await assert.rejects(buyTokens(['2'], as(6)), /That costs 0\.1 ether, and .* has 0\.0+1 ether/)

  const { json } = await buyTokens([], as(1, { count: '2', maxPrice: '0.1' }))
  assert.deepEqual([json.ids, json.paid], [[2, 5], parseEther('0.2')])
  const sale = await sdk.getSale(client, at)
  assert.deepEqual(await sdk.getUnsoldIds(client, { ...at, sale: { ids: sale.ids } }), [6, 7])
  assert.deepEqual(
    [2, 3].map((id) => sdk.isOffered({ ids: sale.ids }, id)),
    [true, false],
  )
  const allowance = await sdk.getSaleAllowance(client, { ...at, stage: sale.stages[0], account: accounts[1].address })
  assert.deepEqual(allowance, { bought: 2, left: 1 })
  assert.match((await showSale('current', as(0))).text, /Sold +3, 2 left/)
})

test('a payee that refuses is warned of, holds up nobody, and is paid once it can be', async (t) => {
  await seasonFor()
  await setCode(chain, [artist], NOT_PAYABLE)
  const stderr = t.mock.method(process.stderr, 'write', () => true)
  await runSaleSet('current', saleFile(), as(0))
  stderr.mock.restore()
  assert.match(stderr.mock.calls[0].arguments[0], new RegExp(`payee ${artist} does not take plain ether`))
  await buyTokens(['1'], as(1))

  const { json, text, failed } = await withdraw('current', as(4))
  assert.deepEqual([failed, (await withdraw('current', as(4))).failed], [false, true])
  assert.deepEqual(json.payouts, [
    { account: artist, amount: parseEther('0.09'), accepted: false },
    { account: charity, amount: parseEther('0.01'), accepted: true },
  ])
  assert.match(text, /did not take 0\.09 ether, which waits for it/)
  await assert.rejects(withdraw('current', as(4, { payee: artist })), /does not take the ether/)
  await setCode(chain, [artist], '0x')
  await withdraw('current', as(4, { payee: artist }))
  assert.equal(await client.getBalance({ address: artist }), parseEther('0.09'))
  assert.equal((await withdraw('current', as(4))).json.status, 'unchanged')
})

test('closing a season warns of its sale until that has ended', async (t) => {
  await seasonFor()
  await runSaleSet('current', saleFile(), as(0))
  const said = async () => {
    const stderr = t.mock.method(process.stderr, 'write', () => true)
    await close('current', as(0, { quiet: false, dryRun: true }))
    stderr.mock.restore()
    return stderr.mock.calls.map((call) => call.arguments[0]).join('')
  }
  assert.match(await said(), /Warning: This stops the sale of season \d+/)
  await runSaleEnd('current', as(0))
  assert.doesNotMatch(await said(), /Warning/)
})

test('what a person may not mean is warned of, and nothing else', () => {
  const stage = { opens: 100, closes: 200, price: 5n }
  const terms = (changes) => ({ ids: [{ from: 1, to: 5 }], stages: [{ ...stage, ...changes }] })
  const season = { current: true, kind: 'ERC1155', sets: [{ from: 6, to: 9 }], opens: 100, closes: 200 }
  const old = { ...terms(), sold: 0 }
  const cases = [
    [seasonCautions(season, terms(), 50), /^$/],
    [seasonCautions(season, terms({ price: 0n }), 50), /Stage 1 gives tokens away/],
    [seasonCautions(season, terms(), 200), /Every stage has closed/],
    [seasonCautions(season, terms({ closes: 201 }), 50), /Stage 1 sells only while the season mints/],
    [seasonCautions(season, terms({ opens: 99 }), 50), /Stage 1 sells only while/],
    [seasonCautions({ ...season, current: false }, terms(), 50), /Only the current season/],
    [seasonCautions({ ...season, sets: [{ from: 5, to: 9 }] }, terms(), 50), /in a set/],
    [seasonCautions({ ...season, kind: 'ERC721' }, terms(), 50), /already promises/],
    [replacementCautions(undefined, terms(), 150), /^$/],
    [replacementCautions(old, terms({ closes: 300 }), 150), /^$/],
    [replacementCautions(old, terms({ opens: 160 }), 150), /stops the stage/],
    [replacementCautions(old, terms({ opens: 140 }), 150), /count starts again/],
    [replacementCautions(old, terms({ perAccount: 1 }), 150), /counts only purchases from now on/],
    [replacementCautions(old, terms({ price: 6n }), 150), /changes the running price/],
  ]
  for (const [cautions, expected] of cases) assert.match(cautions.join(), expected)
})
