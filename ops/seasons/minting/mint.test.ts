import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { airdrop, getHoldings, pickFromSet } from '../../../sdk/index.js'
import { exampleSeasons } from '../../local/stack.js'
import { accounts, addSeason, startDiamond } from '../../testing/chain.js'
import { acceptsAfter, newAccounts, setCode } from '../../testing/receivers.js'
import { stoaFails, stoaJson } from '../../testing/stoa.js'

const chain = await startDiamond()
const [sender, account, other] = accounts.map(({ address }) => address)
const mint = (...args) => stoaJson(['mint', ...args, '--yes'], chain)
const refused = (...args) => stoaFails(['mint', ...args, '--yes'], chain)
const held = async (who, { id }) =>
  (await getHoldings(chain.client, { diamond: chain.diamond, account: who, seasonId: id })).map((token) => token.id)

test('an open season mints to the sender, once', async () => {
  const season = await addSeason(chain)
  assert.equal((await mint('1', '--dry-run')).status, 'dry-run')
  await mint('1,2', '4-5')
  assert.deepEqual(await held(sender, season), [1, 2, 4, 5])
  assert.match(await refused('2'), /has already minted token 2/)
  assert.match(await refused('3', '--to', account), /mints only for itself/)
})

test("a voucher is signed with the signer's key, and minted from its file or its link", async () => {
  const season = await addSeason(chain, { rule: 'voucher', signer: accounts[9].address, sets: [{ from: 5, to: 10 }] })
  const secret = 's'.repeat(32)
  const signer = { ...chain.as(9), env: { ...chain.as(9).env, STOA_SET_SECRET: secret } }
  assert.match(await refused('1'), /has the voucher rule\.\nGive --voucher/)
  assert.match(
    await stoaFails(['voucher', 'sign', account, '1'], chain),
    /The signer of season \d is .* and this key is/,
  )
  assert.match(await stoaFails(['voucher', 'sign', account, '5', '6'], signer), /only one token of their set/)

  await stoaJson(['voucher', 'sign', account, '1', '--out', 'voucher.json'], signer)
  assert.match(await refused('2', '--voucher', 'voucher.json'), /was given token 1, and can mint only exactly that/)
  await mint('--voucher', 'voucher.json')
  assert.match(await stoaFails(['voucher', 'sign', account, '1'], signer), /already minted/)

  const { link } = await stoaJson(
    ['voucher', 'sign', account, '--set', '1', '--app-url', 'https://example.org/'],
    signer,
  )
  await mint('--voucher', link)
  assert.deepEqual(await held(account, season), [
    1,
    pickFromSet({ secret, season: season.address, set: season.sets[0], account }),
  ])
})

test('an allowlist is built from a list, replaced, and minted from', async () => {
  writeFileSync(
    join(chain.cwd, 'first.csv'),
    `\ufeffWallet;Token IDs\r\n${account.toLowerCase()};"3, 4"\r\n${sender};\r\n`,
  )
  writeFileSync(join(chain.cwd, 'second.txt'), `${other} 7\n`)
  const { root } = await stoaJson(['allowlist', 'build', 'first.csv', '--ids', '1', '--out', 'allowlist.json'], chain)
  const season = await addSeason(chain, { rule: 'allowlist', allowlistRoot: root })

  await mint('--allowlist', 'allowlist.json', '--to', account)
  assert.deepEqual(await held(account, season), [3, 4])
  assert.match(await refused('--allowlist', 'allowlist.json', '--to', other), /is not in allowlist.json/)

  writeFileSync(join(chain.cwd, 'wrong.txt'), `${other} 11\n${account} 1 2\n`)
  assert.match(
    await stoaFails(['season', 'update', 'current', '--allowlist', 'wrong.txt', '--yes'], chain),
    /has token 11/,
  )
  const create = [
    'season',
    'create',
    exampleSeasons.second,
    '--rule',
    'allowlist',
    '--allowlist',
    'wrong.txt',
    '--sets',
    '1-2',
    '--yes',
  ]
  assert.match(await stoaFails(create, chain), /has token 11[\s\S]*has tokens 1 and 2/)
  assert.match(
    await stoaFails(['allowlist', 'build', 'second.txt', '--out', 'first.csv'], chain),
    /first.csv exists, and is not a built allowlist/,
  )

  await stoaJson(['season', 'update', 'current', '--allowlist', 'second.txt', '--yes'], chain)
  assert.match(await refused('--allowlist', 'allowlist.json'), /is not the allowlist of season/)
  await mint('--allowlist', 'second.txt', '--to', other)
  assert.deepEqual(await held(other, season), [7])
})

test('an account that was airdropped one of its listed tokens mints the rest, at a gas that its sender caps', async () => {
  const [listed] = newAccounts(1)
  writeFileSync(join(chain.cwd, 'listed.csv'), `account,ids\n${listed},"1, 2"\n`)
  const { root } = await stoaJson(['allowlist', 'build', 'listed.csv', '--out', 'listed.json'], chain)
  const season = await addSeason(chain, { rule: 'allowlist', allowlistRoot: root })
  await airdrop(chain.client, { diamond: chain.diamond, seasonId: season.id, rows: [{ account: listed, id: 1 }] })
  await setCode(chain, [listed], acceptsAfter(1_000_000))

  const flags = ['--allowlist', 'listed.json', '--to', listed]
  assert.match(await refused(...flags), /over the cap of 429,000[\s\S]*--max-gas/)
  assert.deepEqual((await mint(...flags, '--max-gas', '1500000')).ids, [2])
  assert.deepEqual(await held(listed, season), [1, 2])
  assert.match(await refused(...flags), /has already minted token 1/)
})
