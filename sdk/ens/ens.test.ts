import assert from 'node:assert/strict'
import { test } from 'node:test'
import { startEns } from '../../ops/testing/ens.js'
import { resolveAccount } from './account.js'
import { createEns } from './ens.js'

const ADA = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8'
const BOB = '0x3C44CdDdB6a900fa2b585dd299e03d12FA4293BC'
const EVE = '0x90F79bf6EB2c4f870365E785982E1f101E93b906'

test('an account is an address, or a name in any spelling', async () => {
  const stand = await startEns({ 'ada.eth': ADA })
  const ens = createEns({ rpcUrl: stand.url })
  assert.deepEqual(await resolveAccount(ens, ADA.toLowerCase(), 'It'), { address: ADA })
  assert.deepEqual(await resolveAccount(ens, ' Ada.ETH ', 'It'), { name: 'ada.eth', address: ADA })
  await ens.resolve('ada.eth')
  assert.equal(stand.calls, 1)
  await assert.rejects(resolveAccount(ens, 'bob.eth', 'It'), { code: 'unknown-name' })
  await assert.rejects(resolveAccount(ens, 'a..b.eth', 'It'), { code: 'bad-name' })
  await assert.rejects(resolveAccount(ens, '1.2E+47', 'It'), /It "1.2E\+47" was turned into a number/)
})

test('a name is shown only if it resolves back, in its normal spelling', async () => {
  const stand = await startEns(
    { 'ada.eth': ADA, 'eve.eth': EVE },
    { [ADA]: 'ada.eth', [BOB]: 'ada.eth', [EVE]: 'Eve.eth' },
  )
  const ens = createEns({ rpcUrl: stand.url })
  assert.deepEqual(await Promise.all([ADA, BOB, EVE].map(ens.nameOf)), ['ada.eth', undefined, undefined])
})

test('without an RPC URL a name is refused with the way to set one', async () => {
  const ens = createEns({ hint: 'Set it.' })
  await assert.rejects(ens.resolve('ada.eth'), { code: 'ens-off', hint: 'Set it.' })
  assert.equal(await ens.nameOf(ADA), undefined)
})

test('an RPC that is down is not taken for an unknown name, nor remembered', async () => {
  const stand = await startEns({ 'ada.eth': ADA })
  const ens = createEns({ rpcUrl: stand.url })
  stand.down = true
  await assert.rejects(ens.resolve('ada.eth'), { code: 'ens-unavailable' })
  stand.down = false
  assert.equal((await ens.resolve('ada.eth')).address, ADA)
})

test("a name's owner cannot have a URL fetched", async () => {
  const elsewhere = await startEns({})
  elsewhere.down = true
  const stand = await startEns({ 'away.eth': elsewhere.url })
  await assert.rejects(createEns({ rpcUrl: stand.url }).resolve('away.eth'), { code: 'offchain-name' })
  assert.equal(elsewhere.calls, 0)
})
