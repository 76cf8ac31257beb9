import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { getHolders, mint } from '../../../sdk/index.js'
import { accounts, addSeason, startDiamond } from '../../testing/chain.js'
import { ENDLESS_LOOP, gainingCode, newAccounts, setCode } from '../../testing/receivers.js'
import { startStoa, stoaFails, stoaJson } from '../../testing/stoa.js'

const chain = await startDiamond({ args: ['--gas-limit', '6000000'] })
const { client } = chain
const people = newAccounts(400)
const command = ['airdrop', 'list.txt', '--ids', '1', '--yes']
const list = (lines) => writeFileSync(join(chain.cwd, 'list.txt'), lines.join('\n'))
const nonce = (blockTag) => client.getTransactionCount({ address: accounts[0].address, blockTag })

test('a list with faults is refused by row, and nothing is sent', async () => {
  await addSeason(chain)
  const before = await nonce()
  const mistyped = people[1].replace(/[a-f]/, (letter) => letter.toUpperCase())
  list([people[0], mistyped, people[0]])
  assert.match(await stoaFails(command, chain), /row 2.*bad checksum[\s\S]*row 3.*already in row 1/)
  list([people[0], `${people[1]} 11`])
  assert.match(await stoaFails(command, chain), /row 2.*has token 11/)
  assert.equal(await nonce(), before)
})

test('receivers that fail, and accounts that have minted, are reported and stop nobody', async () => {
  const { address: season } = await addSeason(chain)
  await mint(chain.clientOf(1), { season, ids: [1] })
  const burners = newAccounts(30)
  // Together they burn more than a transaction may use.
  await setCode(chain, burners, ENDLESS_LOOP)
  list([accounts[1].address, ...burners, people[0]])

  const { delivered, skipped } = await stoaJson(command, chain)
  assert.equal(delivered, 1)
  assert.deepEqual(skipped, [
    { account: accounts[1].address, id: 1, outcome: 'already-minted' },
    ...burners.map((account) => ({ account, id: 1, outcome: 'receiver-failed' })),
  ])
  assert.equal((await stoaJson(command, chain)).status, 'unchanged')
})

test('an airdrop that is stopped with a batch pending finishes when run again, and repeats nothing', async () => {
  const { address: season } = await addSeason(chain)
  list(people)
  const before = await nonce()
  await client.setAutomine(false)
  const killed = startStoa(command, chain)
  while ((await nonce('pending')) === before && killed.child.exitCode === null) await sleep(20)
  killed.child.kill('SIGINT')
  assert.match((await killed.done).stderr, /was sent, and may still be mined/)

  const rerun = startStoa([...command, '--json'], chain)
  while (!rerun.output.stderr.includes('pending') && rerun.child.exitCode === null) await sleep(20)
  await client.mine({ blocks: 1 })
  await client.setAutomine(true)
  const { stdout, stderr, code } = await rerun.done
  assert.equal(code, 0, stderr)

  const { planned, delivered, skipped, transactions } = JSON.parse(stdout)
  assert.deepEqual([planned, delivered, skipped.length, transactions.length], [262, 262, 138, 2])
  assert.equal(await nonce(), before + 3)
  const holders = await getHolders(client, { season })
  assert.deepEqual(
    new Set(holders.map(({ account, balance }) => `${account} ${balance}`)),
    new Set(people.map((account) => `${account} 1`)),
  )
})

test('an airdrop finishes when more accounts gain code, after its estimate, than one transaction can serve', async () => {
  await addSeason(chain)
  const [burners, others] = [newAccounts(25), newAccounts(5)]
  list([...burners, ...others])
  const rpcUrl = await gainingCode(chain, burners, ENDLESS_LOOP)

  const { delivered, skipped, transactions } = await stoaJson([...command, '--rpc-url', rpcUrl], chain)
  assert.deepEqual([delivered, transactions.length], [5, 3])
  assert.deepEqual(
    skipped,
    burners.map((account) => ({ account, id: 1, outcome: 'receiver-failed' })),
  )
})
