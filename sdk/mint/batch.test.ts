import assert from 'node:assert/strict'
import { test } from 'node:test'
import { zeroAddress } from 'viem'
import { accounts, addSeason, startDiamond, testClient } from '../../ops/testing/chain.js'
import { acceptsAfter, ENDLESS_LOOP, gainingCode, newAccounts, setCode } from '../../ops/testing/receivers.js'
import { airdrop, getBalance, mintWithVoucher, signVoucher } from '../index.js'
import { parseBatch, signBatch } from './batch.js'
import { batchGas, batchSize, lacksGas } from './batch-gas.js'
import { batchResults, mintBatchWithVoucher, previewBatch } from './mint-batch.js'

const chain = await startDiamond()
const { client, diamond, chainId } = chain
const signer = accounts[9]
const from = accounts[0].address
const deadline = 4_000_000_000

const newRows = (length) => newAccounts(length).map((account) => ({ account, id: 1 }))
const accountsOf = (rows) => rows.map((row) => row.account)
const burnGas = (rows) => setCode(chain, accountsOf(rows), ENDLESS_LOOP)
const nonce = () => client.getTransactionCount({ address: from })
const voucherSeason = async (settings) =>
  (await addSeason(chain, { rule: 'voucher', signer: signer.address, ...settings })).address
const sign = (season, rows) => signBatch(signer, { chainId, season, rows, deadline })

test('a preview and a receipt give each row the same outcome', async () => {
  const season = await voucherSeason({ sets: [{ from: 5, to: 6 }] })
  const [account, burner] = newAccounts(2)
  await burnGas([{ account: burner }])
  await mintBatchWithVoucher(client, await sign(season, [{ account, id: 5 }]))

  const expected = [
    { account, id: 5, outcome: 'already-minted' },
    { account, id: 6, outcome: 'set-already-minted' },
    { account: burner, id: 1, outcome: 'receiver-failed' },
    { account, id: 11, outcome: 'unknown-token' },
    { account: zeroAddress, id: 1, outcome: 'zero-address' },
    { account: account.toLowerCase(), id: 1, outcome: 'delivered' },
  ]
  const batch = parseBatch(JSON.parse(JSON.stringify(await sign(season, expected))))
  assert.deepEqual(Object.keys(batch.rows[0]), ['account', 'id'])
  const signed = { ...batch, rows: expected }
  assert.deepEqual(await previewBatch(client, { ...signed, from }), expected)
  const receipt = await mintBatchWithVoucher(client, batch)
  assert.deepEqual(batchResults(receipt, { diamond, ...signed }), expected)

  // The same logs from any other address prove nothing.
  assert.throws(() => batchResults(receipt, { ...signed, diamond: burner }), /neither delivered nor skipped token 5/)
  assert.throws(() => batchResults(receipt, { diamond, ...signed, season: burner }), /nor skipped token 1/)
})

test('a batch without rows, with a row twice, or with a deadline in milliseconds is not signed', async () => {
  const [row] = newRows(1)
  await assert.rejects(sign(diamond, []), /at least one row/)
  await assert.rejects(sign(diamond, [row, { ...row, account: row.account.toLowerCase() }]), /token 1 to .* twice/)
  await assert.rejects(signBatch(signer, { chainId, season: diamond, rows: [row], deadline: Date.now() }), /seconds/)
})

test('the gas limit is enough for a full transaction, with as many burning hooks as it allows for', async () => {
  const limit = 2n ** 24n
  const manySets = Array.from({ length: 256 }, (_, index) => ({ from: index + 1, to: index + 1 }))
  for (const sets of [[], manySets]) {
    const season = await voucherSeason({ tokenCount: 256, sets })
    for (const hooks of [undefined, Number.POSITIVE_INFINITY]) {
      const options = { hasSets: sets.length > 0, hooks }
      const size = batchSize({ ...options, gas: limit })
      const gas = batchGas({ ...options, rows: size })
      assert.ok(gas <= limit && batchGas({ ...options, rows: size + 1 }) > limit)

      // Each row has another id than the one before, which is the dearest order.
      const rows = newRows(size).map((row, index) => ({ ...row, id: 1 + ((index * 37) % 256) }))
      const burners = rows.slice(-Math.min(hooks ?? 2, size))
      await burnGas(burners)
      const results = await previewBatch(client, { ...(await sign(season, rows)), from, gas })
      assert.equal(results.filter(({ outcome }) => outcome === 'delivered').length, size - burners.length)
    }
  }
})

test('too little gas is told from every other refusal', async () => {
  const season = await voucherSeason()
  const rows = newRows(4)
  await burnGas(rows.slice(3))
  const batch = await sign(season, rows)
  for (const gas of [21_000n, 27_000n, 60_000n, 100_000n, 300_000n]) {
    await assert.rejects(previewBatch(client, { ...batch, from, gas }), lacksGas, `with ${gas} gas`)
  }
  await assert.rejects(previewBatch(client, { ...batch, deadline: 1, from }), (error) => !lacksGas(error))
})

test('a batch and an airdrop go through when accounts gain code after the estimate', async () => {
  const { id: seasonId, address: season } = await addSeason(chain, { rule: 'voucher', signer: signer.address })
  const senders = [
    async (sender, rows) => mintBatchWithVoucher(sender, await sign(season, rows)),
    (sender, rows) => airdrop(sender, { diamond, seasonId, rows }),
  ]
  for (const send of senders) {
    // The first try has room for one such account.
    for (const [burners, transactions] of [
      [1, 1],
      [4, 2],
    ]) {
      const rows = newRows(burners + 1)
      const before = await nonce()
      await send(testClient(await gainingCode(chain, accountsOf(rows.slice(1)), ENDLESS_LOOP), chainId, 0), rows)
      assert.equal(await getBalance(client, { season, ...rows[0] }), 1)
      assert.equal(await nonce(), before + transactions)
    }
  }
})

test('a batch that no transaction can hold is refused with the remedy, and nothing is sent', async () => {
  const rows = newRows(120)
  await burnGas(rows)
  const batch = await sign(await voucherSeason(), rows)
  const before = await nonce()
  await assert.rejects(mintBatchWithVoucher(client, batch), /120 rows need more gas than one transaction can have/)
  assert.equal(await nonce(), before)
})

test("whoever sends another account's voucher pays for its hook only up to a cap", async () => {
  const season = await voucherSeason()
  const voucherOf = (account) => signVoucher(signer, { chainId, season, account, ids: [1], deadline })
  const [modest, greedy, late] = newAccounts(3)
  await setCode(chain, [modest], acceptsAfter(250_000))
  await setCode(chain, [greedy], acceptsAfter(1_000_000))

  await mintWithVoucher(client, await voucherOf(modest))
  // The voucher comes from the person, so it cannot lift the cap.
  const voucher = { ...(await voucherOf(greedy)), maxGas: 5_000_000 }
  await assert.rejects(mintWithVoucher(client, voucher), /would take 1,\d+,\d+ gas, over the cap of 429,000/)
  await mintWithVoucher(client, voucher, { maxGas: 1_500_000 })

  const sender = testClient(await gainingCode(chain, [late], ENDLESS_LOOP), chainId, 0)
  await assert.rejects(mintWithVoucher(sender, await voucherOf(late)), ({ receipt }) => receipt.gasUsed < 100_000n)

  await setCode(chain, [accounts[5].address], `0xef0100${greedy.slice(2)}`)
  assert.ok((await mintWithVoucher(chain.clientOf(5), await voucherOf(accounts[5].address))).gasUsed > 1_000_000n)
})
