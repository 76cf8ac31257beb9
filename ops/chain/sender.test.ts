import assert from 'node:assert/strict'
import { afterEach, beforeEach, test } from 'node:test'
import { keccak256, parseEther, parseGwei, parseTransaction } from 'viem'
import { getStatus } from '../../sdk/index.js'
import { accounts, startDiamond } from '../testing/chain.js'
import { startHostedNode, startProxy, until } from '../testing/rpc-proxy.js'
import { startStoa } from '../testing/stoa.js'
import { connect } from './connect.js'
import { raiseFees } from './fees.js'
import { assertCanPay } from './funds.js'
import { openSender } from './sender.js'

const chain = await startDiamond()
const { client, diamond } = chain
const SEND = 'eth_sendRawTransaction'
/** A call that succeeds as often as it is sent, so that only the sender can keep it from happening twice. */
const call = { to: accounts[5].address, data: '0x01' }
const start = await client.getTransactionCount(accounts[0])
const sent = async () => (await client.getTransactionCount({ ...accounts[0], blockTag: 'pending' })) - start
const pooled = async () => (await client.getTxpoolStatus()).pending

let snapshot = '0x'
beforeEach(async () => {
  snapshot = await client.snapshot()
})
afterEach(async () => {
  delete process.env.STOA_RPC_TIMEOUT
  await client.request({ method: 'anvil_dropAllTransactions' })
  await client.setAutomine(true)
  await client.revert({ id: snapshot })
  // A revert leaves the next base fee as it was.
  await client.setNextBlockBaseFeePerGas({ baseFeePerGas: (await client.getBlock()).baseFeePerGas })
})

async function senderBehind(fault = () => {}, timeout = '30') {
  const options = { ...chain.options, rpcUrl: await startProxy(chain.url, fault), timeout }
  return openSender(await connect(options), options)
}

/** Applies a fault to the first request of each of these methods. */
function once(methods, fault) {
  const left = new Set(methods)
  return (request, forward) => (left.delete(request.method) ? fault(request, forward) : undefined)
}

const limited = { error: { code: -32005, message: 'rate limit' } }
for (const [name, answer] of Object.entries({ 'HTTP 429': 429, 'a rate limit in the body': limited })) {
  test(`${name} on reads, the send and the receipt is retried`, async () => {
    const methods = ['eth_chainId', 'eth_getTransactionCount', 'eth_estimateGas', SEND, 'eth_getTransactionReceipt']
    const sender = await senderBehind(once(methods, () => answer))
    assert.equal((await sender.send(call)).status, 'success')
    assert.equal(await sent(), 1)
  })
}

const internal = { error: { code: -32603, message: 'upstream failed' } }
for (const answer of ['hang', 'drop', 502, internal]) {
  test(`a send that arrived, and whose answer was ${JSON.stringify(answer)}, is not made twice`, async () => {
    process.env.STOA_RPC_TIMEOUT = '1'
    const sender = await senderBehind(once([SEND], (_, forward) => forward().then(() => answer)))
    assert.equal((await sender.send(call)).status, 'success')
    assert.equal(await sent(), 1)
  })
}

test('a send that was lost is repeated with the same bytes', async () => {
  const copies = []
  const sender = await senderBehind(({ method, params }) =>
    method === SEND && copies.push(params[0]) < 3 ? 'drop' : undefined,
  )
  await sender.send(call)
  assert.deepEqual([copies.length, new Set(copies).size, await sent()], [3, 1, 1])
})

test('a send that the node acknowledged and forgot is repeated', async () => {
  const sender = await senderBehind(
    once([SEND], ({ params }) => ({ result: keccak256(params[0]) })),
    '5',
  )
  await sender.send(call)
  assert.equal(await sent(), 1)
})

test('a receipt that lags behind the nonce is waited for', async () => {
  let asked = 0
  const sender = await senderBehind(({ method }) =>
    method === 'eth_getTransactionReceipt' && ++asked < 4 ? { result: null } : undefined,
  )
  assert.equal((await sender.send(call)).status, 'success')
})

test('a refusal by the node is passed on', async () => {
  const sender = await senderBehind(once([SEND], () => ({ error: { code: -32000, message: 'txpool is full' } })))
  await assert.rejects(sender.send(call), /The RPC refused the transaction: txpool is full/)
  assert.equal(await sent(), 0)
})

test('an RPC that never takes the send ends in an error that says so', async () => {
  const sender = await senderBehind(({ method }) => (method === SEND ? 429 : undefined), '0.5')
  await assert.rejects(sender.send(call), /was not acknowledged by the RPC after 0.5 s. .*limiting requests \(429\)/)
})

test('a stuck transaction ends in an error that names it, and holds back the next run', async () => {
  await client.setAutomine(false)
  await assert.rejects(
    (await senderBehind(undefined, '0.5')).send(call),
    /Transaction 0x\w{64} \(nonce \d+ .* is still pending/,
  )
  await assert.rejects(senderBehind(undefined, '0.2'), /is still pending, so nothing was sent/)
  assert.equal(await pooled(), 1)
})

test('a transaction that fees have passed is repriced under the same nonce', async () => {
  await client.setAutomine(false)
  await client.setNextBlockBaseFeePerGas({ baseFeePerGas: parseGwei('10') })
  await client.mine({ blocks: 1 })
  const offers = new Map()
  const sender = await senderBehind(({ method, params }) => {
    if (method === SEND) offers.set(params[0], parseTransaction(params[0]))
  }, '5')
  const sending = sender.send(call)
  await until(pooled)
  await client.setNextBlockBaseFeePerGas({ baseFeePerGas: parseGwei('30') })
  await client.mine({ blocks: 1 })
  await until(
    async () =>
      offers.size === 2 && (await client.getTransaction({ hash: keccak256([...offers.keys()][1]) }).catch(() => {})),
  )
  await client.mine({ blocks: 1 })
  assert.equal((await sending).transactionHash, keccak256([...offers.keys()][1]))
  assert.deepEqual(
    [...offers.values()].map(({ nonce }) => nonce),
    [start, start],
  )
})

test('repricing raises both fees by over a tenth, and stops at four times the first offer', () => {
  const first = { maxFeePerGas: 800n, maxPriorityFeePerGas: 80n }
  const at = (maxFeePerGas) => raiseFees(first, first, { maxFeePerGas, maxPriorityFeePerGas: 1n })
  assert.deepEqual(
    [at(800n), at(801n), at(3201n)],
    [undefined, { maxFeePerGas: 901n, maxPriorityFeePerGas: 91n }, undefined],
  )
})

test('a chain without a base fee gets a legacy transaction', async () => {
  const sender = await senderBehind(async ({ method }, forward) => {
    if (method === 'eth_getBlockByNumber') return { result: { ...(await forward()).result, baseFeePerGas: undefined } }
  })
  assert.equal((await sender.send(call)).type, 'legacy')
})

test('a transaction that a wallet replaced is reported, and not sent again', async () => {
  await client.setAutomine(false)
  const refused = assert.rejects((await senderBehind()).send(call), /another transaction took its place/)
  await until(pooled)
  const fees = { maxFeePerGas: parseGwei('100'), maxPriorityFeePerGas: parseGwei('50') }
  await client.sendTransaction({ to: accounts[0].address, nonce: start, ...fees })
  await client.mine({ blocks: 1 })
  await refused
  assert.equal(await sent(), 1)
})

test("an earlier run's transaction that the RPC did not show is not repeated when it lands", async () => {
  const sender = await senderBehind()
  await client.sendTransaction(call)
  await assert.rejects(sender.send(call), /another transaction took its place/)
  assert.equal(await sent(), 1)
})

test('a transaction that reverts once mined is an error', async () => {
  const sender = await senderBehind(
    once([SEND], () => client.setCode({ address: call.to, bytecode: '0x5f5ffd' }).then(() => {})),
  )
  await assert.rejects(sender.send(call), /was mined, and reverted/)
})

test('a command that was killed with a transaction pending waits for it when rerun, and then has nothing to do', async () => {
  await client.setAutomine(false)
  const first = startStoa(['pause', '--yes'], chain)
  await until(pooled)
  first.child.kill('SIGKILL')
  const second = startStoa(['pause', '--yes', '--json'], chain)
  await until(() => second.output.stderr.includes('has a transaction pending'))
  await client.mine({ blocks: 1 })
  assert.equal(JSON.parse((await second.done).stdout).status, 'unchanged')
  assert.deepEqual([await sent(), (await getStatus(client, { diamond })).paused], [1, true])
})

/** A sender whose words are kept in `said`. */
async function talkingSender(more, said = []) {
  const options = { ...chain.options, timeout: '30', ...more }
  return openSender({ ...(await connect(options)), say: (text) => said.push(text) }, options)
}

test('--confirmations waits for that many blocks, and a chain that stands still ends in an error', async () => {
  const said = []
  let confirmedAt = 0n
  const sending = (await talkingSender({ confirmations: '3' }, said)).send(call).finally(async () => {
    confirmedAt = await client.getBlockNumber()
  })
  await until(() => said.some((text) => /Waiting for 3 confirmations/.test(text)))
  await client.mine({ blocks: 2 })
  assert.equal((await sending).blockNumber + 2n, confirmedAt)
  const stalled = await talkingSender({ confirmations: '2', timeout: '1' })
  await assert.rejects(stalled.send(call), /was mined in block \d+, and the chain has stood at block \d+ for 1 s/)
  for (const confirmations of ['0', 'two'])
    await assert.rejects(talkingSender({ confirmations }), /--confirmations must be/)
})

test('a transaction that a reorg removed is noticed, and offered again under the same nonce', async () => {
  const said = []
  const sending = (await talkingSender({ confirmations: '2' }, said)).send(call)
  await until(() => said.length > 0)
  await client.request({ method: 'anvil_reorg', params: [1, []] })
  await until(() => said.filter((text) => /^Mined in/.test(text)).length === 2)
  await client.mine({ blocks: 1 })
  const { transactionHash } = await sending
  assert.match(said[1], new RegExp(`A reorg removed transaction ${transactionHash}`))
  assert.equal(await sent(), 1)
})

test('an earlier transaction of the run that a reorg removed is offered again, since the next waits for it', async () => {
  const said = []
  const sender = await talkingSender({ timeout: '5' }, said)
  const first = await sender.send(call)
  await client.request({ method: 'anvil_reorg', params: [1, []] })
  await sender.send(call)
  assert.match(said[0], new RegExp(`removed the earlier transaction ${first.transactionHash}`))
  assert.equal(await sent(), 2)
})

test('a run sees the write of the run before it, and takes the next nonce, from a node that lags', async () => {
  const node = await startHostedNode(chain.url, { lagMs: 1000, lagEvery: Infinity })
  await (await talkingSender({ rpcUrl: node.url })).send(call)
  node.options.lagEvery = 1
  await (await talkingSender({ rpcUrl: node.url })).send(call)
  assert.equal(await sent(), 2)
})

test('the fee for data on L1 counts towards what an account needs', async () => {
  const node = await startHostedNode(chain.url, { l1FeePerByte: parseEther('0.01') })
  const options = { ...chain.options, rpcUrl: node.url }
  const refusal = /it has 1 ether, and the transaction may cost 1\.\d+, of which 1\.\d+ is the fee for data on L1/
  await client.setBalance({ address: accounts[0].address, value: parseEther('1') })
  await assert.rejects(assertCanPay(await connect(options), accounts[0].address, [call]), refusal)
  await assert.rejects((await talkingSender(options)).send(call), refusal)
  await client.setBalance({ address: accounts[0].address, value: parseEther('1.3') })
  assert.equal((await (await talkingSender(options)).send(call)).status, 'success')
})
