import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { airdrop, getHolders } from '../../../sdk/index.js'
import { signBatch } from '../../../sdk/mint/batch.js'
import { accounts, addSeason, startDiamond } from '../../testing/chain.js'
import { ENDLESS_LOOP, gainingCode, newAccounts, setCode } from '../../testing/receivers.js'
import { stoa, stoaFails, stoaJson } from '../../testing/stoa.js'

// Half of this holds 90 rows.
const chain = await startDiamond({ args: ['--gas-limit', '6000000'] })
const { client, diamond, chainId } = chain
const [signer, relayer] = [chain.as(9), chain.as(5)]
const SIGN = ['voucher', 'batch', 'list.txt', '--ids', '1', '--out', 'batches.json']
const SEND = ['mint', '--batch', 'batches.json', '--yes']
const save = (name, text) => writeFileSync(join(chain.cwd, name), text)
const voucherSeason = (settings) => addSeason(chain, { rule: 'voucher', signer: accounts[9].address, ...settings })
const holdersOf = async ({ address }) =>
  new Set((await getHolders(client, { season: address })).map((it) => it.account))
const skips = (some, outcome) => some.map((account) => ({ account, id: 1, outcome }))

test('the signer signs what is left of a list, and a key with no role sends it, though accounts change', async () => {
  const season = await voucherSeason()
  const people = newAccounts(120)
  const drop = (account) => airdrop(client, { diamond, seasonId: season.id, rows: [{ account, id: 1 }] })
  save('list.txt', people.join('\n'))
  await drop(people[0])
  const signed = await stoaJson(SIGN, signer)
  assert.deepEqual([signed.signed, signed.batches, signed.skipped], [119, 2, skips([people[0]], 'already-minted')])

  await drop(people[1])
  const burners = people.slice(2, 8)
  const sent = await stoaJson([...SEND, '--rpc-url', await gainingCode(chain, burners, ENDLESS_LOOP)], relayer)
  assert.deepEqual([sent.planned, sent.delivered, sent.transactions.length], [118, 112, 2])
  assert.deepEqual(sent.skipped, [...skips([people[1]], 'already-minted'), ...skips(burners, 'receiver-failed')])
  assert.deepEqual(await holdersOf(season), new Set(people.filter((account) => !burners.includes(account))))
  assert.equal((await stoaJson(SEND, relayer)).status, 'unchanged')
})

test('a batch that has outgrown a transaction stops no other, and signing again finishes it', async () => {
  const season = await voucherSeason()
  const people = newAccounts(100)
  save('list.txt', people.join('\n'))
  await stoaJson(SIGN, signer)
  await setCode(chain, people.slice(0, 30), ENDLESS_LOOP)

  const { code, stdout } = await stoa(SEND, relayer)
  assert.equal(code, 1)
  assert.match(stdout, /Delivered 10 tokens[\s\S]*90 tokens cannot be sent.*Run `stoa voucher batch` again/)
  assert.equal((await stoaJson(SIGN, signer)).signed, 60)
  await stoaJson(SEND, relayer)
  assert.deepEqual(await holdersOf(season), new Set(people.slice(30)))
})

test('batches can be signed before minting opens', async () => {
  await voucherSeason({ opens: 4_000_000_000 })
  save('list.txt', newAccounts(2).join('\n'))
  assert.match((await stoa(SIGN, signer)).stderr, /no row was tried. Minting has not opened yet/)
  assert.equal(JSON.parse(readFileSync(join(chain.cwd, 'batches.json'), 'utf8')).batches[0].rows.length, 2)
  assert.match(await stoaFails(SEND, relayer), /Minting opens at/)
})

test("one batch from the SDK is sent too, and another chain's, or a damaged one, is refused", async () => {
  const { address: season } = await voucherSeason()
  const rows = [{ account: accounts[1].address, id: 1 }]
  const batch = await signBatch(accounts[9], { chainId, season, rows, deadline: 4_000_000_000 })
  for (const [value, refusal] of [
    [{ ...batch, chainId: 1 }, /is for chain 1, and this is chain 31337/],
    [{ version: 1, batches: [batch, { ...batch, season: diamond }] }, /more than one season/],
    [{ version: 1, batches: [] }, /The batch file/],
    [{ ...batch, rows: [{ ...rows[0], id: 2 }] }, /did not sign this voucher/],
  ]) {
    save('batches.json', JSON.stringify(value))
    assert.match(await stoaFails(SEND, relayer), refusal)
  }
  save('batches.json', JSON.stringify(batch))
  assert.equal((await stoaJson(SEND, relayer)).delivered, 1)
})
