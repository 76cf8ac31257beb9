import assert from 'node:assert/strict'
import { test } from 'node:test'
import { getAddress, keccak256, slice, toHex, zeroAddress } from 'viem'
import { accounts, addSeason, startDiamond } from '../../ops/testing/chain.js'
import { parseBatch, signBatch } from './batch.js'
import { batchGas, batchSize, lacksGas } from './batch-gas.js'
import { batchResults, mintBatchWithVoucher, previewBatch } from './mint-batch.js'

const chain = await startDiamond()
const { client, diamond, chainId } = chain
const signer = accounts[9]
const from = accounts[0].address
const deadline = 4_000_000_000
const ENDLESS_LOOP = '0x5b5f56'

let made = 0
const newAccount = () => getAddress(slice(keccak256(toHex(`account ${made++}`)), 12))
const newRows = (length, id = 1) => Array.from({ length }, () => ({ account: newAccount(), id }))
const burnGas = (rows) =>
  Promise.all(rows.map(({ account }) => client.setCode({ address: account, bytecode: ENDLESS_LOOP })))
const voucherSeason = async (settings) =>
  (await addSeason(chain, { rule: 'voucher', signer: signer.address, ...settings })).address
const sign = (season, rows) => signBatch(signer, { chainId, season, rows, deadline })

test('a preview and a receipt give each row the same outcome', async () => {
  const season = await voucherSeason({ sets: [{ from: 5, to: 6 }] })
  const [account, burner] = [newAccount(), newAccount()]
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
