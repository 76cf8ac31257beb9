import assert from 'node:assert/strict'
import { test } from 'node:test'
import { StandardMerkleTree } from '@openzeppelin/merkle-tree'
import { accounts, addSeason, startDiamond } from '../../ops/testing/chain.js'
import * as sdk from '../index.js'

const chain = await startDiamond()
const { client, diamond, chainId } = chain
const [, { address: account }, { address: other }] = accounts
const signer = accounts[9]
const deadline = 4_000_000_000
const held = async (who, { id }) =>
  (await sdk.getHoldings(client, { diamond, account: who, seasonId: id })).map((token) => token.id)

test('a refusal is a sentence, with the name and values of the error, and sends nothing', async () => {
  const { address: season } = await addSeason(chain)
  await sdk.mint(chain.clientOf(1), { season, ids: [3] })
  const nonce = await client.getTransactionCount({ address: account })
  await assert.rejects(sdk.mint(chain.clientOf(1), { season, ids: [3] }), {
    name: 'ContractError',
    errorName: 'AlreadyMinted',
    args: [account, 3n],
    message: `${account} has already minted token 3.`,
  })
  assert.equal(await client.getTransactionCount({ address: account }), nonce)
})

test('a missing address, and a season given as a receiver, are named as the cause', async () => {
  await assert.rejects(sdk.getCurrentSeason(client, {}), /"diamond" must be an address/)
  const { address: season } = await addSeason(chain)
  await sdk.mint(client, { season, ids: [1] })
  await assert.rejects(
    sdk.transfer(client, { season, from: accounts[0].address, to: season, id: 1 }),
    /cannot receive tokens/,
  )
})

test('a voucher is signed in the domain that its season publishes, and anyone may send it', async () => {
  const created = await addSeason(chain, { rule: 'voucher', signer: signer.address })
  const voucher = await sdk.signVoucher(signer, { chainId, season: created.address, account, ids: [2, 1], deadline })
  const { salt: _, ...domain } = (await client.getEip712Domain({ address: created.address })).domain
  assert.deepEqual(sdk.voucherTypedData(voucher).domain, domain)

  await assert.rejects(sdk.mintWithVoucher(client, { ...voucher, account: other }), { errorName: 'InvalidVoucher' })
  await sdk.mintWithVoucher(client, voucher)
  assert.deepEqual(await held(account, created), [1, 2])
})

test('a voucher survives its link, and a damaged or newer one is named as such', async () => {
  const voucher = await sdk.signVoucher(signer, { chainId, season: diamond, account, ids: [1], deadline })
  const text = sdk
    .voucherLink('https://example.org/app/', voucher)
    .replace('https://example.org/app/#/mint?voucher=', '')
  assert.deepEqual(sdk.decodeVoucher(text), voucher)
  assert.throws(() => sdk.decodeVoucher(text.slice(0, -9)), /damaged or cut short/)
  assert.throws(
    () => sdk.parseVoucher({ ...voucher, version: 2 }),
    /format version 2, and this release reads up to version 1/,
  )
  assert.throws(() => sdk.parseVoucher({ ...voucher, account: '0x12' }), /"account" is not an address/)
})

test('a voucher that could never be used is not signed', async () => {
  const terms = { chainId, season: diamond, account, ids: [1], deadline }
  await assert.rejects(sdk.signVoucher(signer, { ...terms, deadline: Date.now() }), /not milliseconds/)
  await assert.rejects(sdk.signVoucher(signer, { ...terms, ids: [1, 1] }), /each only once/)
  await assert.rejects(sdk.signVoucher(signer, { ...terms, ids: [] }), /at least one id/)
})

test('an allowlist from a later release is named as such', () => {
  const newer = { ...sdk.buildAllowlist([{ account, ids: [1] }]), version: 2 }
  assert.throws(() => sdk.parseAllowlist(newer), { message: /allowlist has format version 2/, hint: /Update/ })
})

test("an allowlist is in OpenZeppelin's format, and its proofs mint", async () => {
  const entries = accounts.slice(0, 7).map(({ address }, index) => ({ account: address, ids: [index + 1, 10] }))
  const allowlist = sdk.parseAllowlist(JSON.parse(JSON.stringify(sdk.buildAllowlist(entries))))
  const tree = StandardMerkleTree.load(allowlist)
  assert.equal(sdk.buildAllowlist(entries.toReversed()).root, tree.root)
  for (const entry of entries) {
    assert.deepEqual(sdk.getAllowlistProofs(allowlist, entry.account.toLowerCase()), [
      { ...entry, proof: tree.getProof([entry.account, entry.ids]) },
    ])
  }
  assert.deepEqual(sdk.getAllowlistProofs(allowlist, signer.address), [])

  const created = await addSeason(chain, { rule: 'allowlist', allowlistRoot: allowlist.root })
  const [proof] = sdk.getAllowlistProofs(allowlist, account)
  await assert.rejects(sdk.mintWithProof(client, { ...proof, season: created.address, ids: [3] }), {
    errorName: 'InvalidProof',
  })
  await sdk.mintWithProof(client, { ...proof, season: created.address })
  assert.deepEqual(await held(account, created), [2, 10])
})

test('a draw from a set is fixed by its inputs, and spread over the whole set', () => {
  const options = {
    secret: 'x'.repeat(32),
    season: '0x1111111111111111111111111111111111111111',
    set: { from: 5, to: 8 },
  }
  const draws = (changes) =>
    Array.from({ length: 400 }, (_, index) =>
      sdk.pickFromSet({ ...options, account: `0x${String(index).padStart(40, '0')}`, ...changes }),
    )
  const first = draws()
  // Pinned: a release that drew differently would let people draw twice.
  assert.deepEqual(first.slice(0, 8), [7, 7, 6, 5, 6, 7, 8, 5])
  assert.notDeepEqual(draws({ secret: 'y'.repeat(32) }), first)
  assert.deepEqual([...new Set(first)].sort(), [5, 6, 7, 8])
  for (const id of [5, 6, 7, 8]) assert.ok(Math.abs(first.filter((draw) => draw === id).length - 100) < 30)
  assert.throws(() => draws({ set: 1 }), /must be one of the season's sets/)
  assert.throws(() => draws({ secret: 'short' }), /at least 32 characters/)
})

test("the mint status names each reason, and a season's state agrees with it", async () => {
  const now = Number((await client.getBlock()).timestamp)
  const created = await addSeason(chain, { sets: [{ from: 1, to: 3 }] })
  const on = { diamond, seasonId: created.id }
  const statusOf = async (id) => (await sdk.getMintStatus(client, { season: created.address, account, id })).status
  const expectState = async (state) => {
    assert.equal(await statusOf(5), state === 'minting' ? 'mintable' : state)
    assert.equal(sdk.seasonState(await sdk.getSeason(client, on), { ...(await sdk.getStatus(client, on)), now }), state)
  }

  await sdk.mint(chain.clientOf(1), { season: created.address, ids: [1] })
  assert.deepEqual(await Promise.all([1, 2, 11].map(statusOf)), [
    'already-minted',
    'set-already-minted',
    'unknown-token',
  ])
  await expectState('minting')
  await sdk.setMintWindow(client, { ...on, closes: now - 1000 })
  await expectState('ended')
  await sdk.setMintWindow(client, { ...on, opens: now + 1000 })
  await expectState('not-open-yet')
  await sdk.pause(client, on)
  await expectState('paused')
  await addSeason(chain)
  await expectState('not-current')
  await sdk.closeSeason(client, on)
  await expectState('closed')
  await sdk.unpause(client, on)
})

test('an airdrop says what it would skip, and what it skipped', async () => {
  const { id: seasonId } = await addSeason(chain, { sets: [{ from: 1, to: 3 }] })
  const rows = [
    { account, id: 1 },
    { account, id: 1 },
    { account, id: 2 },
    { account: diamond, id: 1 },
  ]
  const results = await sdk.previewAirdrop(client, { diamond, seasonId, rows, from: accounts[0].address })
  assert.deepEqual(
    results.map(({ outcome }) => outcome),
    ['delivered', 'already-minted', 'set-already-minted', 'receiver-failed'],
  )
  assert.deepEqual(sdk.skippedInAirdrop(await sdk.airdrop(client, { diamond, seasonId, rows })), results.slice(1))
})
