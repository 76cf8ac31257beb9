import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { parseEther } from 'viem'
import { formatTime } from '../../sdk/format.js'
import { getBalance, getSale, getSeason } from '../../sdk/index.js'
import { accounts } from '../testing/chain.js'
import { executeAll } from '../testing/governance.js'
import { addModules, allModules } from '../testing/modules.js'
import { newAccounts } from '../testing/receivers.js'
import { startRelease } from '../testing/release.js'
import { stoa, stoaFails, stoaJson } from '../testing/stoa.js'

const chain = await startRelease()
const { client, diamond, cwd, safe } = chain
const [artist, charity] = newAccounts(2)
const balanceOf = (address) => client.getBalance({ address })
const start = Math.max(Number((await client.getBlock()).timestamp), Math.floor(Date.now() / 1000)) + 3600
const hour = (count) => formatTime(start + count * 3600)

function saveSale(publicPrice) {
  const stages = [
    { opens: hour(0), closes: hour(1), price: '1', endPrice: '0.5', steps: 4, perAccount: 2 },
    { opens: hour(2), closes: hour(3), price: '0.4', allowlist: 'friends.csv' },
    { opens: hour(3), closes: hour(4), price: publicPrice },
  ]
  const payees = [
    { account: artist, bps: 9750 },
    { account: charity, bps: 250 },
  ]
  writeFileSync(join(cwd, 'sale.json'), JSON.stringify({ ids: '1-4', maxSold: 5, stages, payees }))
}

async function goTo(hours) {
  await client.setNextBlockTimestamp({ timestamp: BigInt(start + hours * 3600) })
  await client.mine({ blocks: 1 })
}

/** Buys by the command, and gives what that cost the account beside gas. */
async function buy(index, ...args) {
  const before = await balanceOf(accounts[index].address)
  const { transactions, paid } = await stoaJson(['buy', ...args, '--yes'], chain.as(index))
  const { gasUsed, effectiveGasPrice } = await client.getTransactionReceipt(transactions[0])
  assert.equal(before - (await balanceOf(accounts[index].address)) - gasUsed * effectiveGasPrice, BigInt(paid))
  return BigInt(paid)
}

const refused = (index, ...args) => stoaFails(['buy', ...args, '--yes'], chain.as(index))

test('a season that 1.0.0 made sells by auction, to a list and to anyone, and pays out to the wei', async () => {
  writeFileSync(join(cwd, 'friends.csv'), `name,wallet\nAda,${accounts[6].address}\nBo,${charity}\n`)
  saveSale('0.45')
  assert.match(await stoaFails(['sale', 'set', 2, 'sale.json', '--yes'], chain), /stoa module add sales/)
  assert.equal(await getSale(client, { diamond, seasonId: 2 }), undefined)
  await addModules(chain, allModules)

  const set = await stoa(['sale', 'set', 2, 'sale.json', '--yes'], chain)
  assert.equal(set.code, 0, set.stderr)
  assert.match(set.stderr, / 1 ether\n.* 0\.833333333333333334 ether\n.* 0\.666666666666666667 ether\n.* 0\.5 ether\n/)
  // The Safe is only an operator, and the file's payees are the season's.
  saveSale('0.450000000000000007')
  await executeAll(chain, await stoaJson(['sale', 'set', 2, 'sale.json', '--safe', safe, '--out', 'terms.json'], chain))
  assert.match(await refused(5, 1), /next stage opens at/)

  await goTo(0.25)
  assert.equal(await buy(5, 1, 2), 2n * 833_333_333_333_333_334n)
  assert.match(await refused(5, 3), /may buy 2 tokens in this stage/)
  const shown = (await stoa(['sale', 'show', 2], chain)).stdout
  assert.match(shown, /Stage +1 of 3\s+Price +0\.83+4 ether\s+Next drop +to 0\.6+7 ether[\s\S]*Sold +2 of 5, 3 left/)

  await goTo(2)
  assert.match(await refused(5, 3, '--allowlist', 'friends.csv'), /is not in friends\.csv/)
  await stoaJson(['allowlist', 'build', 'friends.csv', '--sale', '--out', 'friends.json'], chain)
  assert.equal(await buy(6, 4, '--allowlist', 'friends.json'), parseEther('0.4'))

  await goTo(3)
  assert.equal(await buy(5, '3-4'), 2n * 450_000_000_000_000_007n)
  const { address: season } = await getSeason(client, { diamond, seasonId: 2 })
  assert.equal(await getBalance(client, { season, account: accounts[5].address, id: 4 }), 1)

  const raised = 2_966_666_666_666_666_682n
  const state = await stoaJson(['sale', 'show', 2], chain)
  assert.deepEqual([state.state, state.sold, state.raised, state.owed], ['sold-out', 5, `${raised}`, `${raised}`])
  await stoaJson(['sale', 'withdraw', 2, '--yes'], chain.as(3))
  const balances = await Promise.all([artist, charity, diamond, season].map(balanceOf))
  assert.deepEqual(balances, [2_892_500_000_000_000_014n, 74_166_666_666_666_668n, 0n, 0n])
})
