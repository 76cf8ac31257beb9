import assert from 'node:assert/strict'
import { test } from 'node:test'
import { getHoldings, mintWithVoucher } from 'stoa-seasons'
import { accounts, addSeason, startDiamond } from '../../ops/testing/chain.js'
import { streakVoucher } from './streak-voucher.js'

test('a streak earns each reward once, and the app pays the gas', async () => {
  const chain = await startDiamond()
  const { client, diamond } = chain
  const backend = { client, diamond, signer: accounts[9], secret: 'a secret of more than thirty-two characters' }
  const account = '0x1111111111111111111111111111111111111111'
  const after = (streakDays) => streakVoucher(backend, { account, streakDays })
  await addSeason(chain, {
    rule: 'voucher',
    signer: accounts[9].address,
    tokenCount: 1000,
    sets: [{ from: 2, to: 1000 }],
  })

  assert.equal(await after(6), undefined)
  await mintWithVoucher(client, await after(7))
  assert.equal(await after(8), undefined)

  const month = await after(30)
  assert.deepEqual((await after(31)).ids, month.ids)
  await mintWithVoucher(client, month)
  assert.equal(await after(32), undefined)
  assert.deepEqual(
    (await getHoldings(client, { diamond, account })).map(({ id }) => id),
    [1, ...month.ids],
  )
})
