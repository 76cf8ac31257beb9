// ERC-721 seasons and mirrors, through the functions that ERC-1155 seasons use.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { createPublicClient, custom, maxUint256, zeroAddress } from 'viem'
import { accounts, addSeason, seasonSettings, startDiamond } from '../../ops/testing/chain.js'
import * as sdk from '../index.js'

const chain = await startDiamond({ modules: ['erc721', 'bridge'] })
const { client, chainId, diamond } = chain
const [owner, alice, bob] = accounts.map(({ address }) => address)
const range = (from, count) => Array.from({ length: count }, (_, index) => from + index)
const stranger = (index) => `0x${String(index + 1000).padStart(40, '0')}`
const deadline = 4_000_000_000

test('a unique token is minted once, moved and burned', async () => {
  const settings = seasonSettings({ kind: 'ERC721', tokenCount: 2001 })
  const { id: seasonId, address: season } = await sdk.planSeason(client, { diamond, ...settings })
  await sdk.createSeason(client, { diamond, settings })
  const created = await sdk.getSeason(client, { diamond, seasonId })
  assert.deepEqual([created.address, created.kind, sdk.unannouncedRanges(created)], [season, 'ERC721', []])
  assert.equal(await sdk.getArtworkURI(client, { season, id: 7 }), `${settings.baseUri}7.json`)

  await sdk.mint(client, { season, ids: [7] })
  await assert.rejects(sdk.mint(chain.clientOf(1), { season, ids: [7] }), {
    message: 'Token 7 is one of a kind, and another account has minted it.',
  })
  assert.equal((await sdk.getMintStatus(client, { season, account: bob, id: 7 })).status, 'token-taken')
  const rows = [{ account: bob, id: 7 }]
  assert.deepEqual(sdk.skippedInAirdrop(await sdk.airdrop(client, { diamond, seasonId, rows })), [
    { ...rows[0], outcome: 'token-taken' },
  ])

  const token = { season, id: 7 }
  await assert.rejects(sdk.transfer(client, { ...token, from: owner, to: alice, amount: 2 }), /amount is 1, not 2/)
  await sdk.transfer(client, { ...token, from: owner, to: alice })
  const uri = `${settings.baseUri}7.json`
  assert.deepEqual(await sdk.getERC721Token(client, token), { owner: alice, originalId: 7, uri })
  const balances = () => Promise.all([alice, bob].map((account) => sdk.getBalance(client, { ...token, account })))
  assert.deepEqual(await balances(), [1, 0])
  await assert.rejects(sdk.burn(client, { ...token, account: alice }), /neither holds token 7 nor is approved/)
  await assert.rejects(sdk.burn(chain.clientOf(1), { ...token, account: bob }), {
    message: `Token 7 belongs to ${alice}, not to ${bob}.`,
  })
  await sdk.burn(chain.clientOf(1), { ...token, account: alice })
  assert.equal(await sdk.getERC721Token(client, token), undefined)
  assert.deepEqual(await balances(), [0, 0])
  assert.deepEqual(
    await sdk.getUnmintedIds(client, { season, from: 1, to: 2001 }),
    range(1, 2001).filter((id) => id !== 7),
  )
})

test('editions are held and listed by their own ids, each with its artwork', async () => {
  const { id: seasonId, address: season } = await addSeason(chain, { kind: 'ERC721Editions' })
  await sdk.mint(chain.clientOf(1), { season, ids: [9, 4] })
  await sdk.mint(chain.clientOf(2), { season, ids: [9] })
  await sdk.transfer(chain.clientOf(1), { season, id: 1, from: alice, to: bob })
  const edition = (id, originalId) => ({ id, tokenId: String(id), originalId, balance: 1 })
  assert.deepEqual(await sdk.getHoldings(client, { diamond, account: bob, seasonId }), [
    { seasonId, season, ...edition(1, 9) },
    { seasonId, season, ...edition(3, 9) },
  ])
  assert.deepEqual(await sdk.getHolders(client, { season }), [
    { account: bob, ...edition(1, 9) },
    { account: alice, ...edition(2, 4) },
    { account: bob, ...edition(3, 9) },
  ])

  const without = (dropped) =>
    createPublicClient({
      transport: custom({
        async request(request) {
          const answer = await client.request(request)
          return request.method === 'eth_getLogs' ? answer.filter(({ topics }) => !dropped(topics)) : answer
        },
      }),
    })
  const lacksTransfer = without(([, from, , id]) => id && BigInt(from) !== 0n)
  await assert.rejects(sdk.getHolders(lacksTransfer, { season }), /holds 1 of token 1, and the season says 0/)
  const lacksMint = without(([, , , id]) => id && BigInt(id) === 3n)
  await assert.rejects(sdk.getHolders(lacksMint, { season }), /they show 2 tokens, and the season has 3/)
})

for (const kind of ['ERC721', 'ERC721Editions']) {
  test(`in an ${kind} season a batch fits its gas and reports by artwork, and a long voucher fits its cap`, async () => {
    // The dearest rows: each has a new word of the season's bits, and the longest search for its set.
    const sets = range(0, 256).map((index) => ({ from: index * 200 + 1, to: index * 200 + 200 }))
    const { address: season } = await addSeason(chain, {
      kind,
      rule: 'voucher',
      signer: owner,
      tokenCount: 52_000,
      sets,
    })
    const rows = [
      ...range(0, 40).map((index) => ({ account: stranger(index), id: index * 1200 + 5 })),
      { account: bob, id: 5 },
    ]
    const batch = await sdk.signBatch(accounts[0], { chainId, season, rows, deadline })

    const gas = sdk.batchGas({ rows: rows.length, hasSets: true, kind, hooks: 0 })
    const expected = rows.map((row, index) => ({
      ...row,
      outcome: index < 40 || kind === 'ERC721Editions' ? 'delivered' : 'token-taken',
    }))
    assert.deepEqual(await sdk.previewBatch(client, { ...batch, from: owner, gas }), expected)
    assert.deepEqual(
      sdk.batchResults(await sdk.mintBatchWithVoucher(client, batch), { diamond, season, rows }),
      expected,
    )

    const terms = { chainId, season, account: stranger(99), ids: range(51_500, 50), deadline }
    await sdk.mintWithVoucher(client, await sdk.signVoucher(accounts[0], terms))
    assert.equal(
      (await sdk.getHoldings(client, { diamond, account: stranger(99) })).filter((it) => it.season === season).length,
      50,
    )
  })
}

test('a set of unique tokens hands out those that remain, evenly, and the same one while it remains', () => {
  const options = { secret: 's'.repeat(32), season: diamond, set: { from: 11, to: 20 } }
  const counts = { 12: 0, 13: 0, 20: 0 }
  for (const account of range(0, 600).map(stranger)) {
    const pick = sdk.pickFromSet({ ...options, account, remaining: [3, 12, 13, 20] })
    counts[pick]++
    assert.equal(sdk.pickFromSet({ ...options, account, remaining: [pick, pick === 12 ? 13 : 12] }), pick)
  }
  assert.ok(
    Object.values(counts).every((count) => count > 160 && count < 240),
    JSON.stringify(counts),
  )
  assert.throws(() => sdk.pickFromSet({ ...options, account: bob, remaining: [3] }), /No token remains of the set/)
})

test("a mirror's ids stay exact, however large, and its owner can stop its minter", async () => {
  const options = { diamond, name: 'Far', symbol: 'FAR', minter: alice }
  const { id: seasonId, address: season } = await sdk.planMirror(client, options)
  await sdk.createMirror(client, options)
  const again = await sdk.planMirror(client, options)
  assert.deepEqual(
    [again.edition, again.twins.map(({ kind, signer }) => [kind, signer])],
    [1, [['ERC721Mirror', alice]]],
  )

  const mint = (id) => sdk.mintInMirror(chain.clientOf(1), { season, to: bob, id, uri: `far://${id}` })
  for (const id of [maxUint256, maxUint256 - 1n, 0]) await mint(id)
  const ids = (tokens) => tokens.map(({ id, tokenId }) => [id, tokenId])
  const expected = [
    [0, '0'],
    [Number.NaN, String(maxUint256 - 1n)],
    [Number.NaN, String(maxUint256)],
  ]
  assert.deepEqual(ids(await sdk.getHoldings(client, { diamond, account: bob, seasonId })), expected)
  assert.deepEqual(ids(await sdk.getHolders(client, { season })), expected)

  const token = { season, id: String(maxUint256) }
  assert.equal(await sdk.getTokenURI(client, token), `far://${maxUint256}`)
  await assert.rejects(sdk.getTokenURI(client, { season, id: 2 ** 60 }), /past 2\^53, a bigint or digits/)
  await sdk.burn(chain.clientOf(2), { ...token, account: bob })
  assert.equal(await sdk.getBalance(client, { ...token, account: bob }), 0)

  await sdk.setMirrorMinter(client, { diamond, seasonId, minter: zeroAddress })
  await assert.rejects(mint(5), { message: 'This mirror has no minter.' })
})

test("the modules' calls are put in words", () => {
  const words = (call) => sdk.describeCall(call).join('\n')
  const settings = seasonSettings({ kind: 'ERC721Editions' })
  assert.match(
    words(sdk.createSeason.call({ diamond, settings })),
    /make it current.\n {2}Kind: ERC-721, in editions\n/,
  )
  assert.match(
    words(sdk.createMirror.call({ diamond, name: 'Far', symbol: 'FAR', minter: alice })),
    new RegExp(`Create the mirror "Far" \\("FAR"\\).\n {2}Minter: ${alice}`),
  )
  assert.match(words(sdk.setMirrorMinter.call({ diamond, seasonId: 3, minter: zeroAddress })), /Let nobody mint/)
})
