import assert from 'node:assert/strict'
import { test } from 'node:test'
import { getStatus } from '../../../sdk/index.js'
import { accounts, startDiamond } from '../../testing/chain.js'
import { stoaFails, stoaJson } from '../../testing/stoa.js'

const chain = await startDiamond()
const [owner, second] = accounts.map(({ address }) => address)
const run = (index, ...args) => stoaJson([...args, '--yes'], chain.as(index))
const fails = (index, ...args) => stoaFails([...args, '--yes'], chain.as(index))
const status = () => getStatus(chain.client, chain)

test('a guardian pauses while it has the role', async () => {
  await run(0, 'role', 'grant', 'guardian', second)
  assert.deepEqual(await stoaJson(['role', 'list'], chain), { roles: [{ role: 'guardian', account: second }] })
  await run(1, 'pause')
  assert.equal((await status()).paused, true)
  assert.equal((await run(1, 'pause')).status, 'unchanged')

  await run(0, 'role', 'revoke', 'guardian', second)
  assert.deepEqual(await stoaJson(['role', 'list'], chain), { roles: [] })
  assert.match(await fails(1, 'unpause'), /is not the owner and does not have the guardian role/)
  await run(0, 'unpause')
  assert.equal((await status()).paused, false)
})

test('ownership moves only when an offer that stands is accepted', async () => {
  await run(0, 'owner', 'transfer', second)
  assert.deepEqual(await stoaJson(['owner', 'show'], chain), { owner, pendingOwner: second })
  await run(0, 'owner', 'cancel')
  assert.match(await fails(1, 'owner', 'accept'), /has not been offered/)

  await run(0, 'owner', 'transfer', second)
  await run(1, 'owner', 'accept')
  assert.equal((await status()).owner, second)
  assert.match(await fails(0, 'role', 'grant', 'operator', owner), new RegExp(`Only the owner, ${second}`))
})
