// A team's own module, from a new diamond's first cut to its removal and return.
import assert from 'node:assert/strict'
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { it } from 'node:test'
import { encodeFunctionData, parseAbi, toFunctionSelector } from 'viem'
import { readDiamond } from '../../../sdk/chain/read.js'
import { diamondCall, sendCall } from '../../../sdk/chain/write.js'
import { encodeModulesInit } from '../../../sdk/governance/modules-init.js'
import { getModules, requireModules } from '../../../sdk/modules/live.js'
import { openDiamond } from '../../chain/diamond.js'
import { startChain } from '../../testing/chain.js'
import { addModules as cutAsListed, useExampleModule } from '../../testing/modules.js'
import { configure } from '../../testing/upgrade.js'
import { loadBuild } from '../compile/load-build.js'
import { cutCall } from '../cut/cut.js'
import { deterministicAddress } from '../cut/deterministic.js'
import { deploy } from '../deploy/deploy.js'
import { showStatus } from '../deploy/status.js'
import { planUpgrade, survey } from '../upgrade/plan.js'
import { addModules, removeModules } from './change.js'

const empty = await startChain()
const { client, cwd, options } = empty
const entry = useExampleModule(empty)
await addModules([join(cwd, entry)], { cwd })
const { diamond } = await deploy(options)
const chain = { ...empty, diamond }

const abi = parseAbi(['function setNotice(uint256, string)', 'function init(uint256)'])
const pin = (text) =>
  sendCall(client, { to: diamond, data: encodeFunctionData({ abi, functionName: 'setNotice', args: [1n, text] }) })
const live = async () => (await showStatus(options)).json.modules

async function plan() {
  const connection = await openDiamond(options)
  return planUpgrade(connection, await survey(connection))
}

async function withEdit(file, from, to, work) {
  const path = join(cwd, entry, file)
  const text = readFileSync(path, 'utf8')
  writeFileSync(path, text.replace(from, to))
  try {
    await work()
  } finally {
    writeFileSync(path, text)
  }
}

it('a new diamond has the module, whose init has run', async () => {
  assert.deepEqual(JSON.parse(readFileSync(join(cwd, 'diamond.json'), 'utf8')).modules, [entry])
  assert.deepEqual(await live(), ['notices'])
  await pin('x'.repeat(140))
  await assert.rejects(pin('x'.repeat(141)))
  assert.deepEqual((await plan()).warnings, [])
})

it('what needs an absent module is refused with the command that adds it', async () => {
  assert.deepEqual(await getModules(client, { diamond }), [])
  await assert.rejects(requireModules(client, { diamond, modules: ['erc721', 'onchain'], subject: 'This season' }), {
    message: /^This season needs the modules erc721 and onchain/,
    hint: 'Run `stoa module add erc721 onchain`, then `stoa upgrade apply`.',
  })
})

it('its manifest must fit its code, and its count must stay routed', async () => {
  for (const [to, cause] of [
    ['"count()"', /none of the module's facets has/],
    ['"exportSelectors()"', /must be a view that returns one unsigned number/],
    ['"mirrorCount()"', /by which the module bridge is known/],
    ['"noticeCount()", "open": ["NoticesFacet.pin"]', /that facet has no such function/],
  ]) {
    await withEdit('module.json', '"noticeCount()"', to, () => assert.throws(() => loadBuild(cwd), cause))
  }
  configure(chain, { modules: [entry], remove: ['noticeCount'] })
  await assert.rejects(plan(), /notices must serve its own noticeCount/)
})

it('taking a function from it while it is in use is warned of', async () => {
  configure(chain, { modules: [entry], remove: ['noticeOf'] })
  assert.match((await plan()).warnings.join(), /takes noticeOf\(uint256\) from the module notices, which is in use/)
})

it('ModulesInit runs only in a cut, and runs no init twice', async () => {
  const { modulesInit, moduleInits } = loadBuild(cwd)
  const [address, init] = [modulesInit, moduleInits[0].contract].map(({ bytecode }) => deterministicAddress(bytecode))
  const initCalldata = encodeFunctionData({ abi, functionName: 'init', args: [1n] })
  const run = (call) =>
    sendCall(
      client,
      diamondCall(diamond, 'diamondCut', [[], address, encodeModulesInit({ removals: [], steps: [], ...call })]),
    )
  await assert.rejects(run({ steps: [{ init, initCalldata }] }), { errorName: 'InitAlreadyRan' })
  const nobody = { name: 'notices', facet: client.account.address, inUse: toFunctionSelector('noticeCount()') }
  await assert.rejects(run({ removals: [nobody] }), { errorName: 'InvalidCode' })
  const data = encodeModulesInit({ removals: [], steps: [{ init, initCalldata }] })
  await assert.rejects(sendCall(client, { to: address, data }), { errorName: 'NotInCut' })
})

it('a folder that lists no modules removes none', async () => {
  rmSync(join(cwd, 'diamond.json'))
  await assert.rejects(plan(), /notices is live, and no diamond.json here lists any module/)
  await assert.rejects(addModules(['sales'], options), /has notices, which a list of modules without it would remove/)
})

it('it goes only while it is unused, both when the cut is planned and when it runs', async () => {
  await assert.rejects(removeModules(['notices'], options), /in use: noticeCount\(\) is 1/)
  await pin('')
  await removeModules(['notices'], options)
  assert.deepEqual((await removeModules(['notices'], options)).json.removed, [])
  const call = cutCall(diamond, await plan())
  await pin('Just in time')
  await assert.rejects(plan(), /in use: noticeCount\(\) is 1/)
  await assert.rejects(sendCall(client, call), { errorName: 'ModuleInUse' })
  await pin('')
  await sendCall(client, call)
  assert.deepEqual(await live(), [])
})

it('its storage stays reserved, and it returns to it without its init', async () => {
  configure(chain, { modules: [entry] })
  await withEdit('LibNotices.sol', /(uint256 maxBytes;)(\s+)(uint256 count;)/, '$3$2$1', () =>
    assert.rejects(plan(), /LibNotices.Layout was reordered/),
  )
  assert.equal((await plan()).init, undefined)
  const cuts = await readDiamond(client, { diamond }, 'cutCount', [])
  await cutAsListed(chain, [])
  assert.equal(await readDiamond(client, { diamond }, 'cutCount', []), cuts + 1n)
  await pin('x'.repeat(140))
})
