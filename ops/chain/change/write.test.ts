import assert from 'node:assert/strict'
import { test } from 'node:test'
import { getStatus, pause, unpause } from '../../../sdk/index.js'
import { accounts, andRevert, startDiamond } from '../../testing/chain.js'
import { openWriter, resultOf, write } from './write.js'

const chain = await startDiamond()
const { client, diamond } = chain
const pausing = { summary: 'Pause.', calls: [pause.call({ diamond })] }
const nonce = () => client.getTransactionCount(accounts[0])

test('a change is sent, and its receipt comes back', () =>
  andRevert(chain, async () => {
    const outcome = await write(await openWriter(chain.options), pausing)
    assert.equal((await getStatus(client, chain)).paused, true)
    const { json, text } = resultOf(outcome, { paused: true }, 'Paused.')
    assert.equal(json.status, 'sent')
    assert.equal(json.transactions[0].hash, outcome.receipts[0].transactionHash)
    assert.match(text, /^Paused\.\nTransaction 0x/)
  }))

test('a call may depend on the one before it', () =>
  andRevert(chain, async () => {
    const calls = [pause.call({ diamond }), unpause.call({ diamond })]
    const { receipts } = await write(await openWriter(chain.options), { summary: 'Both.', calls })
    assert.equal(receipts.length, 2)
  }))

test('nothing is sent if a later call would be refused', async () => {
  const before = await nonce()
  const calls = [pause.call({ diamond }), { to: diamond, data: '0x12345678' }]
  await assert.rejects(write(await openWriter(chain.options), { summary: 'Both.', calls }), /no function with selector/)
  assert.equal(await nonce(), before)
})

test('a dry run sends nothing, and does not claim that the change was made', async () => {
  const before = await nonce()
  const outcome = await write(await openWriter({ ...chain.options, dryRun: true }), pausing)
  assert.equal(resultOf(outcome, {}, 'Paused.').text, 'Dry run: nothing was sent.')
  assert.equal(await nonce(), before)
})

test('a refusal is explained, in a dry run too', async () => {
  const writer = await openWriter({ ...chain.options, account: accounts[1], dryRun: true })
  await assert.rejects(write(writer, pausing), {
    message: /does not have the guardian role/,
    hint: /stoa role grant/,
  })
})

test('an account without funds is told so', () =>
  andRevert(chain, async () => {
    await client.setBalance({ address: accounts[0].address, value: 0n })
    await assert.rejects(write(await openWriter(chain.options), pausing), /too little to pay for gas on chain 31337/)
  }))
