import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { getBalance, getSeason } from '../../sdk/index.js'
import { accounts, addSeason, startDiamond } from '../testing/chain.js'
import { startEns } from '../testing/ens.js'
import { stoa, stoaFails, stoaJson } from '../testing/stoa.js'

const [, ada, bo, liar] = accounts.map(({ address }) => address)
const chain = await startDiamond()
const { client, diamond, cwd } = chain
const ens = await startEns({ 'ada.eth': ada, 'bö.eth': bo }, { [ada]: 'ada.eth', [liar]: 'ada.eth' })
const named = { cwd, env: { ...chain.env, STOA_ENS_RPC_URL: ens.url } }
const season = await addSeason(chain, { rule: 'voucher', signer: liar })

function list(content) {
  writeFileSync(join(cwd, 'list.csv'), content)
  return ['airdrop', 'list.csv', '--ids', 1]
}

test('a name in an argument or a flag is shown with its address before the question', async () => {
  assert.match(
    await stoaFails(['role', 'grant', 'operator', 'Ada.eth'], named),
    new RegExp(`ada.eth is ${ada}[^]*no terminal`),
  )
  await stoaJson(['season', 'update', 1, '--royalty-receiver', 'ada.eth', '--royalty-bps', 5, '--yes'], named)
  assert.equal((await getSeason(client, { diamond, seasonId: 1 })).royalty.receiver, ada)
  assert.match(await stoaFails(['holdings', 'nobody.eth'], named), /"nobody.eth" has no address in ENS/)
})

test('an address is shown with its name only if that resolves back', async () => {
  const { stdout, stderr } = await stoa(['season', 'show'], named)
  assert.ok(stdout.includes(liar))
  assert.equal(stderr, `ENS names:\n  ${ada}  ada.eth\n`)
})

test("a list's names are in the plan, and get their tokens", async () => {
  const { code, stderr } = await stoa([...list(`wallet\nada.eth\nbö.eth\n${liar}\n`), '--yes'], named)
  assert.equal(code, 0, stderr)
  assert.match(stderr, new RegExp(`ada.eth is ${ada}\n +bö.eth is ${bo}\n`))
  assert.equal(await getBalance(client, { season: season.address, account: bo, id: 1 }), 1)
})

test('a list is refused for a name that is unknown, repeats an address, or may be misread', async () => {
  const legacy = Buffer.from(`ada.eth\n${ada}\nnobody.eth\nbö.eth\n`, 'latin1')
  const refusal = await stoaFails(list(legacy), named)
  for (const fault of [/row 2.*already in row 1/, /row 3.*has no address in ENS/, /row 4.*may be misread/]) {
    assert.match(refusal, fault)
  }
})

test('without an RPC for ENS, a name says which variable to set', async () => {
  assert.match(await stoaFails(['holdings', 'ada.eth'], chain), /is a name.*STOA_ENS_RPC_URL/s)
  assert.match(await stoaFails(list('ada.eth\n'), chain), /row 1.*is a name.*STOA_ENS_RPC_URL/)
})
