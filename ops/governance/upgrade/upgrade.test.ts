import assert from 'node:assert/strict'
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe } from 'node:test'
import { encodeFunctionData, toFunctionSelector, zeroAddress } from 'viem'
import { acceptOwnership, transferOwnership } from '../../../sdk/access/govern.js'
import { diamondCall, sendCall } from '../../../sdk/chain/write.js'
import { accounts, addSeason, andRevert } from '../../testing/chain.js'
import { ADD, REMOVE, REPLACE, startCutting } from '../../testing/cutting.js'
import { deployContract, deploySafe, deployTimelock, executeAsSafe, executeProposal } from '../../testing/governance.js'
import { startProxy, until } from '../../testing/rpc-proxy.js'
import { startStoa, tempFolder } from '../../testing/stoa.js'
import { configure, useExample } from '../../testing/upgrade.js'
import { rollBack } from './rollback.js'

const {
  chain,
  layoutsFile,
  firstLayouts,
  plan,
  apply,
  names,
  cutCount,
  rawCut,
  assertSettled,
  fromDeployed,
  listNotes,
  notes,
} = await startCutting()
const { client, diamond, cwd, options } = chain

describe('plan and apply', () => {
  fromDeployed('find nothing to do on a diamond that was just deployed, with or without its records', async () => {
    await assertSettled()
    assert.equal((await apply()).status, 'unchanged')
    assert.deepEqual((await plan({ cwd: tempFolder(), diamond })).replace, [])
  })

  fromDeployed(
    "cut in a Compose-style facet, which works on our owner's storage; then remove all of it by name",
    async () => {
      listNotes()
      assert.equal((await apply({ dryRun: true })).status, 'dry-run')
      assert.deepEqual(readFileSync(layoutsFile), firstLayouts)
      await apply()
      const setNote = { to: diamond, data: encodeFunctionData({ ...notes, functionName: 'setNote', args: [7n] }) }
      await assert.rejects(sendCall(chain.clientOf(1), setNote), /not the owner/)
      await sendCall(client, setNote)
      await assertSettled()

      configure(chain)
      await assert.rejects(plan(), /Notes.setNote\(uint256\) is live, and no listed facet exports it/)
      configure(chain, { remove: ['setNote', 'note', 'edition'], storage: { abandoned: ['fixture.notes'] } })
      assert.equal((await apply()).remove.length, 3)
      await assert.rejects(sendCall(client, setNote), { errorName: 'FunctionNotFound' })
      await assertSettled()
    },
  )

  fromDeployed(
    'check an edited facet against its recorded layout, and against that of code that was rolled back',
    async () => {
      const fields = 'uint256 first;\n        uint256 second;'
      const withThird = (type, edition) =>
        listNotes([fields, `${fields} ${type} third;`], ['return 1', `return ${edition}`])
      listNotes()
      await apply()
      listNotes([fields, 'uint256 second; uint256 first;'])
      await assert.rejects(apply(), /Notes.Layout was reordered/)

      withThird('uint256', 2)
      assert.deepEqual((await apply()).appended, ['Notes.Layout.third'])
      assert.match(
        (await rollBack(undefined, options)).json.warnings[0],
        /does not undo cut 3: it added Notes.Layout.third/,
      )
      withThird('address', 3)
      await assert.rejects(plan(), /Notes.Layout.third was retyped/)
    },
  )

  fromDeployed('show unknown code, and take functions from it only when told to', async () => {
    const address = await deployContract(chain, notes)
    await sendCall(client, rawCut(ADD, address, ['note()']))
    const { unknown, remove } = await plan()
    assert.deepEqual([names(unknown), remove], [[toFunctionSelector('note()')], []])

    await sendCall(client, rawCut(REPLACE, address, ['tokensOf(address)']))
    await assert.rejects(plan(), new RegExp(`whose storage layout is not recorded: ${address}`))
    assert.deepEqual(names((await apply({ allowUnknownLayout: true })).replace), ['tokensOf(address)'])
  })

  fromDeployed('take a third-party facet by address, and refuse a contract that is no facet', async () => {
    const address = await deployContract(chain, notes)
    configure(chain, { facets: [address] })
    await assert.rejects(plan(), new RegExp(`\\[unaccounted\\] diamond.json, line 1: ${address} reaches storage`))
    configure(chain, { facets: [address], storage: { vouched: { [address.toLowerCase()]: 'We have read it.' } } })
    const { add, deployed, warnings } = await apply()
    assert.deepEqual([add.length, deployed], [3, []])
    assert.match(warnings[0], /The storage of 0x\w+ is not checked/)
    assert.match(warnings[1], /may know nothing of seasons/)
    await assertSettled()
    configure(chain, { facets: [diamond] })
    await assert.rejects(plan(), /is not a facet: exportSelectors\(\) does not give its selectors/)
    configure(chain, { facets: [accounts[1].address] })
    await assert.rejects(plan(), /chain 31337 has no contract there/)
  })

  fromDeployed('mend a diamond that lost the functions which they themselves use', async () => {
    await addSeason(chain)
    const guardedCut = 'guardedCut(uint256,(address,uint8,bytes4[])[],address,bytes)'
    const lost = ['facets()', 'cutCount()', guardedCut, 'getSeason(uint256)', 'owner()']
    await sendCall(client, rawCut(REMOVE, zeroAddress, lost))
    const { add, warnings } = await apply()
    assert.deepEqual(names(add).sort(), lost.sort())
    assert.match(warnings[0], /goes as a plain diamondCut/)
    await assertSettled()
    await assert.rejects(rollBack(undefined, options), /would be without guardedCut, cutCount, facets, owner/)
  })

  fromDeployed('turn away a key that is not the owner before anything is deployed', async () => {
    listNotes()
    const before = await client.getBlockNumber()
    await assert.rejects(apply({ account: accounts[1] }), { errorName: 'NotOwner' })
    assert.equal(await client.getBlockNumber(), before)
  })

  fromDeployed('finish after a kill among the deployments and a kill at the cut, and repeat nothing', async () => {
    useExample(chain)
    const nonce = (blockTag) => client.getTransactionCount({ address: accounts[0].address, blockTag })
    const first = await nonce('latest')
    await client.setAutomine(false)
    for (const sent of [1, 3]) {
      const { child, done } = startStoa(['upgrade', 'apply', '--yes'], chain)
      await until(async () => {
        const [mined, pending] = [await nonce('latest'), await nonce('pending')]
        if (pending > mined && pending < first + sent) await client.mine({ blocks: 1 })
        return pending === first + sent || child.exitCode !== null
      })
      child.kill('SIGKILL')
      await done
      await client.mine({ blocks: 1 })
    }
    assert.equal((await apply()).status, 'unchanged')
    assert.deepEqual([await nonce('pending'), await cutCount()], [first + 3, 2n])
    assert.equal(JSON.parse(readFileSync(join(cwd, 'deployments/31337.json'), 'utf8')).cutCount, 2)
  })

  fromDeployed('run an init once: not again after a rollback, nor as a later build of it', async () => {
    useExample(chain)
    const { init } = await apply()
    await rollBack('2', options)
    assert.equal((await plan()).init, null)
    const replay = diamondCall(diamond, 'diamondCut', [[], init.address, init.calldata])
    await assert.rejects(sendCall(client, replay), { errorName: 'InitAlreadyRan' })
    await assert.rejects(sendCall(client, { to: init.address, data: init.calldata }), { errorName: 'NotInCut' })

    const path = join(cwd, 'PacedMintInit.sol')
    writeFileSync(path, readFileSync(path, 'utf8').replace('setInterval(interval)', 'setInterval(interval + 1)'))
    await assert.rejects(plan(), /An earlier build of the init PacedMintInit has run/)
  })

  fromDeployed('go through an RPC that limits requests and log ranges, and send each transaction once', async () => {
    listNotes()
    await addSeason(chain)
    await client.mine({ blocks: 20 })
    let requests = 0
    const rpcUrl = await startProxy(chain.url, ({ method, params }) => {
      const isWide = method === 'eth_getLogs' && params[0].toBlock - params[0].fromBlock > 9
      if (isWide) return { error: { code: -32602, message: 'block range too large' } }
      return ++requests % 40 === 0 ? 429 : undefined
    })
    const before = await client.getBlockNumber()
    const { rehearsal } = await apply({ rpcUrl })
    assert.deepEqual([rehearsal.compared.seasons, await client.getBlockNumber()], [1, before + 2n])
    await assertSettled()
  })

  fromDeployed('warn of a removal that names no function', async () => {
    configure(chain, { remove: ['pauze'] })
    assert.match((await plan()).warnings[0], /removes pauze, and no function of that name is known/)
  })

  fromDeployed('refuse a record of layouts from a newer release', async () => {
    writeFileSync(layoutsFile, '{ "version": 2 }')
    await assert.rejects(plan(), /has format version 2, and this release reads up to version 1/)
  })
})

describe('a proposed cut', () => {
  async function handTo(newOwner) {
    await transferOwnership(client, { diamond, newOwner })
    await client.impersonateAccount({ address: newOwner })
    await client.setBalance({ address: newOwner, value: 10n ** 18n })
    await client.sendTransaction({ ...acceptOwnership.call({ diamond }), account: newOwner })
    listNotes()
    rmSync(join(cwd, 'cut.json'), { force: true })
  }

  fromDeployed(
    'is rehearsed at the nonce it is queued at, and does not execute once another cut has made it stale',
    async () => {
      const safe = await deploySafe(chain)
      await handTo(safe)
      const { safeTxHash, rehearsal } = await apply({ safe, out: join(cwd, 'cut.json'), nonce: '1' })
      assert.deepEqual(rehearsal.steps, [{ step: 'call', nonce: 1, safeTxHash }])
      assert.equal((await plan()).add.length, 3)

      await andRevert(chain, async () => {
        await executeAsSafe(chain, safe, diamondCall(diamond, 'diamondCut', [[], zeroAddress, '0x']))
        await assert.rejects(executeProposal(chain, 'cut.json', safeTxHash), /GS013/)
      })
      await executeAsSafe(chain, safe, { to: safe, data: '0x' })
      await executeProposal(chain, 'cut.json', safeTxHash)
      await assertSettled()
    },
  )

  fromDeployed("is rehearsed although the Safe is not the timelock's executor", async () => {
    const safe = await deploySafe(chain)
    await handTo(await deployTimelock(chain, { safe, executors: [accounts[1].address] }))
    const { rehearsal, proposals } = await apply({ safe, out: join(cwd, 'cut.json') })
    assert.deepEqual(
      rehearsal.steps.map((step) => step.safeTxHash),
      proposals.map((step) => step.safeTxHash),
    )
  })
})
