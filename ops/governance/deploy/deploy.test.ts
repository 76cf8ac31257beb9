import assert from 'node:assert/strict'
import { execFile } from 'node:child_process'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { promisify } from 'node:util'
import { keccak256 } from 'viem'
import { diamondAbi, getRights, getRoleHolders, getStatus } from '../../../sdk/index.js'
import { packageRoot } from '../../package-root.js'
import { foundryBinary } from '../../process/foundry.js'
import { accounts, startChain, startDiamond } from '../../testing/chain.js'
import { startProxy, until } from '../../testing/rpc-proxy.js'
import { startStoa, stoa, stoaFails, stoaJson, tempFolder } from '../../testing/stoa.js'
import { deploy } from './deploy.js'

const chain = await startDiamond()
const nonceOn = ({ client }) => client.getTransactionCount({ ...accounts[0], blockTag: 'pending' })
const fullCount = await nonceOn(chain)
const readRecord = (cwd, name = '31337') => JSON.parse(readFileSync(join(cwd, `deployments/${name}.json`), 'utf8'))

/** Each selector, with the hash of the code that serves it. */
async function routing({ client }, address) {
  const routes = {}
  for (const facet of await client.readContract({ abi: diamondAbi, address, functionName: 'facets' })) {
    const hash = keccak256(await client.getCode({ address: facet.facetAddress }))
    for (const selector of facet.functionSelectors) routes[selector] = hash
  }
  return routes
}

test('forge script and stoa deploy give the same routing', async () => {
  const forge = await foundryBinary('forge')
  const broadcast = tempFolder()
  const options = { cwd: packageRoot, env: { ...process.env, FOUNDRY_BROADCAST: broadcast }, timeout: 300_000 }
  const run = (...args) => promisify(execFile)(forge, args, options)
  await run('build', 'src', 'script')
  // Without --slow, forge sends all at once. Anvil then at times leaves some queued, and forge waits for ever.
  const send = ['--rpc-url', chain.url, '--broadcast', '--slow', '--unlocked', '--sender', accounts[2].address]
  await run('script', 'script/Deploy.s.sol', ...send)
  const { returns } = JSON.parse(readFileSync(join(broadcast, 'Deploy.s.sol/31337/run-latest.json'), 'utf8'))
  const ours = await routing(chain, chain.diamond)
  assert.ok(Object.keys(ours).length > 50)
  assert.deepEqual(await routing(chain, returns.diamond.value), ours)
})

test('with --owner, that account owns the diamond from its first block, and the deployer keeps nothing', async () => {
  const [deployer, owner] = accounts.map(({ address }) => address)
  const { diamond, transactions } = await stoaJson(['deploy', '--yes', '--owner', owner], { env: chain.env })
  const at = { diamond, blockNumber: BigInt(transactions.at(-1).blockNumber) }
  const status = await getStatus(chain.client, at)
  assert.deepEqual([status.owner, status.pendingOwner], [owner, undefined])
  assert.deepEqual(await getRights(chain.client, { ...at, account: deployer }), {
    owner: false,
    operator: false,
    guardian: false,
  })
  assert.deepEqual(await getRoleHolders(chain.client, at), [])
})

test('the record holds what the chain does, and no secret', async () => {
  const record = readRecord(chain.cwd)
  const routes = record.facets.flatMap(({ selectors, codeHash }) => selectors.map((selector) => [selector, codeHash]))
  assert.deepEqual(Object.fromEntries(routes), await routing(chain, chain.diamond))
  assert.deepEqual(
    record.facets.map(({ name }) => name),
    JSON.parse(readFileSync(join(packageRoot, 'diamond.json'), 'utf8')).facets,
  )
  const receipt = await chain.client.getTransactionReceipt({ hash: record.transactionHash })
  assert.equal(Number(receipt.blockNumber), record.blockNumber)
  assert.doesNotMatch(JSON.stringify(record), new RegExp(`http|${chain.env.STOA_PRIVATE_KEY.slice(2)}`))
})

test('a fresh folder gets a fresh diamond, on the facets that are there', async () => {
  const { diamond, outcome } = await deploy({ ...chain.options, cwd: tempFolder() })
  assert.notEqual(diamond, chain.diamond)
  assert.equal(outcome.receipts.length, 1)
})

test('with a live record nothing is sent, and another owner is refused', async () => {
  const before = await nonceOn(chain)
  const { code, stdout } = await stoa(['deploy', '--yes'], chain)
  assert.equal(code, 0)
  assert.match(stdout, new RegExp(`already.*${chain.diamond}.*--force`, 's'))
  await assert.rejects(deploy({ ...chain.options, owner: accounts[1].address }), /deployed already, and its owner is/)
  assert.equal(await nonceOn(chain), before)
})

test('--force deploys another, and keeps the old record', async () => {
  const options = { ...chain.options, cwd: tempFolder() }
  const first = await deploy(options)
  const old = readRecord(options.cwd)
  const second = await deploy({ ...options, force: true })
  assert.notEqual(second.diamond, first.diamond)
  assert.equal(readRecord(options.cwd).diamond, second.diamond)
  assert.deepEqual(readRecord(options.cwd, `31337.${first.diamond}`), old)
})

test('a dry run sends and writes nothing', async () => {
  const empty = await startChain()
  assert.equal((await deploy({ ...empty.options, dryRun: true })).outcome.status, 'dry-run')
  assert.deepEqual([await nonceOn(empty), readdirSync(empty.cwd)], [0, []])
})

test('a key that could pay for only some of the facets is told so before any is sent, in a dry run too', async () => {
  const empty = await startChain()
  await empty.client.setBalance({
    address: accounts[0].address,
    value: 10_000_000n * (await empty.client.getGasPrice()),
  })
  for (const flag of ['--dry-run', '--yes']) {
    const said = await stoaFails(['deploy', flag], empty)
    assert.match(said, /owned by .*too little to pay for gas.*the next 18 transactions may cost/s)
  }
  assert.deepEqual([await nonceOn(empty), readdirSync(empty.cwd)], [0, []])
})

test('a record whose diamond is gone is replaced on a local chain, and stops the deployment on any other', async () => {
  for (const chainId of [31337, 11155111]) {
    const gone = await startDiamond({ chainId })
    await gone.client.setCode({ address: gone.diamond, bytecode: '0x' })
    if (chainId === 31337) assert.notEqual((await deploy(gone.options)).diamond, gone.diamond)
    else await assert.rejects(deploy(gone.options), /this chain has no contract there\.$/)
  }
})

test('before it asks, it says what kind of account the owner is', async () => {
  const { stderr } = await stoa(['deploy', '--dry-run', '--force', '--owner', accounts[1].address], chain)
  assert.match(stderr, new RegExp(`owned by ${accounts[1].address}: a key, not a contract`))
})

test('a chain without the deterministic deployer is refused', async () => {
  const bare = await startChain({ args: ['--disable-default-create2-deployer'] })
  await assert.rejects(deploy(bare.options), /has no deterministic deployer/)
  assert.equal(await nonceOn(bare), 0)
})

for (const [moment, killAt, arrives] of [
  ['a facet is pending', 3, true],
  ['the diamond is on its way, and never arrives', fullCount, false],
  ['the diamond is pending', fullCount, true],
]) {
  test(`killed while ${moment}, a rerun finishes and repeats nothing`, async () => {
    const fresh = await startChain()
    let sends = 0
    const url = await startProxy(fresh.url, async ({ method }, forward) => {
      if (method !== 'eth_sendRawTransaction' || ++sends < killAt) return undefined
      if (arrives) await fresh.client.setAutomine(false).then(forward)
      killed.child.kill('SIGKILL')
      return 'drop'
    })
    const killed = startStoa(['deploy', '--yes', '--rpc-url', url], fresh)
    await killed.done
    assert.equal(existsSync(join(fresh.cwd, 'deployments/31337.json')), false)
    const { diamond } = readRecord(fresh.cwd, '31337.pending')

    const rerun = startStoa(['deploy', '--yes', '--json', '--force'], fresh)
    if (arrives) {
      await until(() => rerun.output.stderr.includes('has a transaction pending'))
      await fresh.client.setAutomine(true)
      await fresh.client.mine({ blocks: 1 })
    }
    assert.equal(JSON.parse((await rerun.done).stdout).diamond, diamond)
    assert.deepEqual([await nonceOn(fresh), readRecord(fresh.cwd).diamond], [fullCount, diamond])
    assert.equal(existsSync(join(fresh.cwd, 'deployments/31337.pending.json')), false)
  })
}

test('a deployment that was killed keeps its --owner when it is finished without one', async () => {
  const fresh = await startChain()
  const url = await startProxy(fresh.url, ({ method }) => {
    if (method !== 'eth_sendRawTransaction') return undefined
    killed.child.kill('SIGKILL')
    return 'drop'
  })
  const killed = startStoa(['deploy', '--yes', '--rpc-url', url, '--owner', accounts[1].address], fresh)
  await killed.done
  const pending = readRecord(fresh.cwd, '31337.pending')
  assert.match(await stoaFails(['status'], fresh), /A deployment has begun.*`stoa deploy` to finish it/)
  const { diamond, owner } = await deploy(fresh.options)
  assert.deepEqual([diamond, owner], [pending.diamond, accounts[1].address])
})
