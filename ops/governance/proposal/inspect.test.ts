import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import {
  concat,
  encodeFunctionData,
  encodePacked,
  keccak256,
  size,
  toFunctionSelector,
  zeroAddress,
  zeroHash,
} from 'viem'
import { diamondCall } from '../../../sdk/chain/write.js'
import { safeAbi, timelockAbi } from '../../../sdk/governance/abi.js'
import { createProposalFile, proposalChecksum } from '../../../sdk/governance/proposal-file.js'
import { scheduleCall } from '../../../sdk/governance/timelock.js'
import {
  acceptOwnership,
  createProposal,
  getStatus,
  grantRole,
  pause,
  transferOwnership,
  unpause,
} from '../../../sdk/index.js'
import { accounts, andRevert, startDiamond } from '../../testing/chain.js'
import {
  deployContract,
  deploySafe,
  deployTimelock,
  executeAsSafe,
  passTime,
  safeArtifact,
} from '../../testing/governance.js'
import { stoa, stoaFails, stoaJson, tempFolder } from '../../testing/stoa.js'
import { recordLayouts } from '../compile/known-code.js'
import { contractsOf, loadBuild } from '../compile/load-build.js'
import { inspectProposal } from './inspect.js'
import { reportOf } from './report.js'

const chain = await startDiamond()
const { client, diamond } = chain
const safe = await deploySafe(chain)
await transferOwnership(client, { diamond, newOwner: safe })
await executeAsSafe(chain, safe, acceptOwnership.call({ diamond }))

const built = (name) => contractsOf(loadBuild(chain.cwd)).find((contract) => contract.name === name)
const pauseFacet = await deployContract(chain, built('PauseFacet'))
const firstInit = await deployContract(chain, built('StoaInit'))
const strangeCode = await deployContract(chain, safeArtifact('libraries/MultiSendCallOnly'))
const stranger = accounts[4].address
const [ADD, REPLACE, REMOVE] = [0, 1, 2]
const pausing = pause.call({ diamond })

function cut({
  facet = pauseFacet,
  action = REPLACE,
  name = 'pause()',
  count = 1n,
  init = zeroAddress,
  initData = '0x',
} = {}) {
  const changes = [{ facetAddress: facet, action, functionSelectors: [toFunctionSelector(name)] }]
  if (count === null) return diamondCall(diamond, 'diamondCut', [changes, init, initData])
  return diamondCall(diamond, 'guardedCut', [count, changes, init, initData])
}

function save(content) {
  const path = join(tempFolder(), 'proposal.json')
  writeFileSync(path, Buffer.isBuffer(content) ? content : JSON.stringify(content))
  return path
}

/** A file with any calls and fields, and a checksum that fits them: what a careful forger would write. */
function fileOf(calls, fields = {}) {
  const file = { ...createProposalFile({ chainId: 31337, safe, nonce: 1, name: 'Routine', ...pausing }), ...fields }
  file.transactions = calls.map((call) => ({ value: '0', ...call }))
  return { ...file, meta: { ...file.meta, checksum: proposalChecksum(file) } }
}

const inspect = (file, options) => inspectProposal(save(file), { ...chain.options, ...options })
const codesOf = ({ warnings }) => warnings.map(({ code }) => code)

function behindTimelock(work) {
  return andRevert(chain, async () => {
    const timelock = await deployTimelock(chain, { safe, delay: 3600 })
    await executeAsSafe(chain, safe, transferOwnership.call({ diamond, newOwner: timelock }))
    const { steps } = await createProposal(client, { safe, calls: [acceptOwnership.call({ diamond })] })
    await executeAsSafe(chain, safe, steps[0])
    await passTime(chain, 3600)
    await executeAsSafe(chain, safe, steps[1])
    await work(timelock)
  })
}

test('a signer with only the file and the addresses gets the cut by name, and the hashes that the Safe accepts', () =>
  andRevert(chain, async () => {
    const args = ['proposal', 'inspect', save(fileOf([cut()])), '--diamond', diamond, '--safe', safe, '--strict']
    const { code, stdout } = await stoa(args, { env: { STOA_RPC_URL: chain.url } })
    assert.equal(code, 0, stdout)
    assert.match(stdout, new RegExp(`Replace, served by PauseFacet \\(${pauseFacet}\\):\\n +0x8456cb59 pause\\(\\)`))
    assert.match(stdout, /No warnings/)
    await executeAsSafe(chain, safe, cut(), /Safe transaction hash +(0x\w+)/.exec(stdout)[1])
    assert.equal((await getStatus(client, chain)).cutCount, 2)
  }))

const safeCall = (functionName, args) => ({ to: safe, data: encodeFunctionData({ abi: safeAbi, functionName, args }) })
for (const [what, file, codes] of [
  ['another chain', fileOf([pausing], { chainId: '1' }), ['wrong-chain']],
  ['an edit', { ...fileOf([pausing]), createdAt: 1 }, ['checksum']],
  ['a delegatecall', fileOf([{ ...pausing, operation: 1 }]), ['delegatecall']],
  ['a function name beside the data', fileOf([{ ...pausing, contractMethod: { name: 'x' } }]), ['misleading-encoding']],
  ['hidden bytes', fileOf([{ ...pausing, data: `${pausing.data}00` }]), ['misleading-encoding']],
  [
    'ether for a stranger',
    fileOf([{ to: stranger, data: '0x', value: '1' }]),
    ['unknown-target', 'value', 'would-fail'],
  ],
  ['our call to an address without code', fileOf([{ ...pausing, to: stranger }]), ['unknown-target', 'would-fail']],
  ['an unknown function', fileOf([{ to: diamond, data: '0x12345678' }]), ['unknown-function', 'would-fail']],
  ['a facet from no build', fileOf([cut({ facet: strangeCode })]), ['unknown-code', 'unplanned-cut']],
  [
    'an init as a facet',
    fileOf([cut({ facet: firstInit, action: ADD, name: 'init()' })]),
    ['unknown-code', 'unplanned-cut'],
  ],
  ['an init from no build', fileOf([cut({ init: strangeCode })]), ['unknown-code', 'unplanned-cut', 'would-fail']],
  [
    'a facet as an init',
    fileOf([cut({ init: pauseFacet, initData: pausing.data })]),
    ['unknown-code', 'unplanned-cut'],
  ],
  [
    'a strange call to our init',
    fileOf([cut({ init: firstInit })]),
    ['unknown-function', 'unplanned-cut', 'would-fail'],
  ],
  ['a function that its facet lacks', fileOf([cut({ name: 'owner()' })]), ['unknown-function', 'unplanned-cut']],
  ['a removal', fileOf([cut({ facet: zeroAddress, action: REMOVE })]), ['removal', 'unplanned-cut']],
  ['a stale cut', fileOf([cut({ count: 0n })]), ['stale-cut', 'would-fail']],
  ['a cut without a guard', fileOf([cut({ count: null })]), ['unguarded-cut']],
  ['a new owner', fileOf([transferOwnership.call({ diamond, newOwner: stranger })]), ['owner-change']],
  ['a new signer', fileOf([safeCall('addOwnerWithThreshold', [stranger, 1n])]), ['safe-change']],
  ['a module', fileOf([safeCall('enableModule', [stranger])]), ['safe-change']],
]) {
  test(`warns of ${what}`, async () => assert.deepEqual(codesOf(await inspect(file)), codes))
}

test("a team's own facet is matched once the folder's diamond.json lists it", async () => {
  const cwd = tempFolder()
  writeFileSync(join(cwd, 'Theirs.json'), JSON.stringify(safeArtifact('libraries/MultiSendCallOnly')))
  writeFileSync(join(cwd, 'diamond.json'), JSON.stringify({ facets: ['stoa-seasons', 'Theirs.json'] }))
  const inspection = await inspect(fileOf([cut({ facet: strangeCode, action: ADD, name: 'multiSend(bytes)' })]), {
    cwd,
    diamond,
  })
  // Its code is known, but it has no exportSelectors() to plan with.
  assert.deepEqual(codesOf(inspection), ['unplanned-cut'])
  assert.match(inspection.calls[0].description.join('\n'), /Add, served by MultiSendCallOnly.*multiSend\(bytes\)/s)
})

test('code that only the records know is named, and still a warning', async () => {
  const cwd = tempFolder()
  const codeHash = keccak256(await client.getCode({ address: strangeCode }))
  recordLayouts({ cwd, chainId: 31337 }, [{ name: 'PauseFacet', codeHash, abi: [] }])
  const { warnings } = await inspect(fileOf([cut({ facet: strangeCode })]), { cwd, diamond })
  assert.match(
    warnings[0].message,
    /matches no facet of this build .*\. By this folder's records it is PauseFacet of another/,
  )
})

test('warnings are loud, go to standard error beside JSON, and fail --strict', async () => {
  const path = save(fileOf([transferOwnership.call({ diamond, newOwner: stranger })]))
  const plain = await stoa(['proposal', 'inspect', path], chain)
  assert.equal(plain.code, 0)
  assert.match(plain.stdout, new RegExp(`!!! WARNING: It changes the owner: ${stranger}`))
  assert.match(await stoaFails(['proposal', 'inspect', path, '--json', '--strict'], chain), /!!! WARNING/)
})

test('a file for another Safe, or a diamond that cannot be found, is a warning', async () => {
  const other = await inspect(fileOf([pausing]), { safe: await deploySafe(chain) })
  assert.deepEqual(codesOf(other), ['safe', 'would-fail'])
  assert.deepEqual(codesOf(await inspect(fileOf([pausing]), { cwd: tempFolder() })), ['no-diamond', 'unknown-target'])
})

test('a file whose nonce is used is hashed at the next, with a warning', () =>
  andRevert(chain, async () => {
    await executeAsSafe(chain, safe, { to: safe, data: '0x' })
    const inspection = await inspect(fileOf([pausing]))
    assert.deepEqual([codesOf(inspection), inspection.signings[0].nonce], [['nonce'], 2])
    assert.equal((await inspect(fileOf([pausing]), { nonce: '9' })).signings[0].nonce, 9)
  }))

for (const [version, address] of [
  ['1.3.0', '0x40A2aCCbd92BCA938b02010E17A5b8929b49130D'],
  ['1.3.0', '0xA1dabEF33b3B82c7814B6D82A79e50F4AC44102B'],
  ['1.4.1', '0x9641d764fc13c8B624c04430C7356C1C7C8102e2'],
  ['1.5.0', '0xA83c336B20401Af773B6219BA5027174338D1836'],
]) {
  test(`a Safe ${version} accepts the hash that is shown for a file of several calls, bundled by ${address}`, () =>
    andRevert(chain, async () => {
      const guardian = await deploySafe(chain, { version })
      await executeAsSafe(chain, safe, grantRole.call({ diamond, role: 'guardian', account: guardian }))
      const calls = [pausing, unpause.call({ diamond }), pausing]
      const meta = { createdFromSafeAddress: guardian }
      const inspection = await inspect(fileOf(calls, { meta }))
      assert.deepEqual(codesOf(inspection), ['batch'])
      const { text } = reportOf(inspection)
      assert.equal(/MultiSendCallOnly (\S+) \(/.exec(text)[1], version, 'Its own version comes first.')
      const [, shown] = /Safe transaction hash +(0x\w+)/.exec(text.split(address)[1])

      const { abi, deployedBytecode } = safeArtifact('libraries/MultiSendCallOnly', version)
      await client.setCode({ address, bytecode: deployedBytecode })
      const types = ['uint8', 'address', 'uint256', 'uint256', 'bytes']
      const packed = concat(calls.map(({ to, data }) => encodePacked(types, [0, to, 0, size(data), data])))
      const data = encodeFunctionData({ abi, functionName: 'multiSend', args: [packed] })
      await executeAsSafe(chain, guardian, { to: address, data, operation: 1 }, shown)
      assert.equal((await getStatus(client, chain)).paused, true)
    }))
}

test("a timelock's steps are followed from before the schedule until after the execution", () =>
  behindTimelock(async () => {
    const [schedule, execute] = (await createProposal(client, { safe, calls: [cut()] })).steps
    const expectStep = async (step, message) => {
      const inspection = await inspect(step.file)
      assert.match(inspection.simulation.message, message)
      assert.deepEqual([codesOf(inspection), inspection.signings[0].safeTxHash], [[], step.safeTxHash])
      assert.match(inspection.calls[0].description.join('\n'), /on the timelock.*served by PauseFacet/s)
    }
    await expectStep(schedule, /calls succeed/)
    await expectStep(execute, /not scheduled/)
    await executeAsSafe(chain, safe, schedule)
    await expectStep(execute, /can be executed from 2/)
    await passTime(chain, 3600)
    await expectStep(execute, /^It succeeds/)
    await executeAsSafe(chain, safe, execute)
    assert.match((await inspect(execute.file)).simulation.message, /executed already/)
  }))

test('what hides inside an operation is warned of', () =>
  behindTimelock(async (timelock) => {
    const noDelay = {
      to: timelock,
      data: encodeFunctionData({ abi: timelockAbi, functionName: 'updateDelay', args: [0n] }),
    }
    const calls = [cut({ facet: strangeCode }), transferOwnership.call({ diamond, newOwner: stranger }), noDelay]
    const scheduled = (operation, delay = 3600) =>
      inspect(fileOf([scheduleCall({ timelock, salt: zeroHash, ...operation }, delay)]), { nonce: '9' })
    assert.deepEqual(codesOf(await scheduled({ calls })), [
      'unknown-code',
      'owner-change',
      'timelock-change',
      'unplanned-cut',
    ])
    assert.match((await scheduled({ calls: [pausing] }, 60)).simulation.message, /delay is at least 1 hour/)
    const nested = scheduleCall({ timelock, salt: zeroHash, calls: [pausing] }, 3600)
    assert.deepEqual(codesOf(await scheduled({ calls: [nested] })), ['timelock-change', 'would-fail'])
    const lookalike = await deployTimelock(chain, { safe, delay: 3600 })
    assert.deepEqual(codesOf(await scheduled({ timelock: lookalike, calls: [pausing] })), [
      'unknown-target',
      'would-fail',
    ])
  }))

test('a scheduled operation is cancelled by its file, and then cannot be executed', () =>
  behindTimelock(async () => {
    const { steps, timelock } = await createProposal(client, { safe, calls: [pausing] })
    const flags = ['--safe', safe, '--out', join(tempFolder(), 'cancel.json')]
    assert.match(await stoaFails(['proposal', 'cancel', timelock.operationId, ...flags], chain), /is not scheduled/)
    await executeAsSafe(chain, safe, steps[0])
    assert.match(await stoaFails(['proposal', 'cancel', save(steps[0].file), '--yes'], chain), /is not a canceller/)

    const { safeTxHash } = await stoaJson(['proposal', 'cancel', save(steps[1].file), ...flags], chain)
    const cancelling = JSON.parse(readFileSync(flags[3], 'utf8'))
    assert.deepEqual(codesOf(await inspect(cancelling)), [])
    await executeAsSafe(chain, safe, cancelling.transactions[0], safeTxHash)
    await passTime(chain, 3600)
    await assert.rejects(executeAsSafe(chain, safe, steps[1]))
    assert.equal((await getStatus(client, chain)).paused, false)
  }))

test('a file that Windows saved reads the same, and one with a field given twice is refused', async () => {
  const text = JSON.stringify(fileOf([pausing]), null, 2)
  const saved = Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')
  assert.deepEqual(await inspect(saved), await inspect(Buffer.from(text)))
  await assert.rejects(inspect(Buffer.from(text.replace('"value"', '"data": "0x", "value"'))), /data: is given twice/)
})
