import assert from 'node:assert/strict'
import { describe } from 'node:test'
import { concat, keccak256, pad, slice, stringToHex, toFunctionSelector, zeroAddress } from 'viem'
import { sendCall } from '../../../sdk/chain/write.js'
import { ADD, REMOVE, REPLACE, startCutting } from '../../testing/cutting.js'
import { deployContract } from '../../testing/governance.js'
import { stoa } from '../../testing/stoa.js'
import { loadBuild } from '../compile/load-build.js'
import { rollBack } from './rollback.js'
import { showHistory } from './show-history.js'
import { verifyUpgrade } from './verify.js'

const { chain, names, rawCut, assertSettled, fromDeployed, notes } = await startCutting()
const { client, diamond, cwd, options } = chain

describe('history, rollback and verify', () => {
  fromDeployed('follow cuts that were made by other means, and undo one unless a later cut is in the way', async () => {
    await assert.rejects(rollBack(undefined, options), /Cut 1 made the diamond/)
    const address = await deployContract(chain, notes)
    await sendCall(client, rawCut(ADD, address, ['note()']))
    await sendCall(client, rawCut(REMOVE, zeroAddress, ['tokensOf(address)']))
    assert.match((await rollBack('2', options)).json.warnings[0], /the layout of 0x\w+ is not known/)
    await assert.rejects(rollBack('2', options), /Since cut 2, cut 4 changed 0x\w{8} again/)
    await assert.rejects(rollBack('9', options), /There is no cut 9: the last is cut 4/)
    await rollBack('3', options)
    await assertSettled()

    const { cuts } = (await showHistory(options)).json
    const note = toFunctionSelector('note()')
    assert.deepEqual(
      cuts.slice(1).map(({ add, remove }) => [names(add), names(remove)]),
      [
        [[note], []],
        [[], ['tokensOf(address)']],
        [[], [note]],
        [['tokensOf(address)'], []],
      ],
    )
  })

  fromDeployed('name each function that does not run the build, and exit with 1', async () => {
    assert.equal((await verifyUpgrade(options)).json.verified, true)
    const address = await deployContract(chain, notes)
    await sendCall(client, rawCut(REPLACE, address, ['tokensOf(address)']))
    await sendCall(client, rawCut(ADD, address, ['note()']))
    await sendCall(client, rawCut(REMOVE, zeroAddress, ['pause()']))
    const { code, stdout } = await stoa(['upgrade', 'verify', '--json'], chain)
    assert.equal(code, 1)
    assert.deepEqual(
      JSON.parse(stdout)
        .differences.map((difference) => `${difference.kind} ${difference.function}`)
        .sort(),
      [`not-in-build ${toFunctionSelector('note()')}`, 'not-routed pause()', 'other-code tokensOf(address)'],
    )
  })

  fromDeployed('notice a route that was written without a cut', async () => {
    const selector = pad(toFunctionSelector('pause()'), { dir: 'right' })
    const slot = keccak256(concat([selector, keccak256(stringToHex('stoa.diamond'))]))
    const copy = await deployContract(
      chain,
      loadBuild(cwd).facets.find(({ name }) => name === 'PauseFacet'),
    )
    const position = slice(await client.getStorageAt({ address: diamond, slot }), 0, 12)
    await client.setStorageAt({ address: diamond, index: slot, value: concat([position, copy]) })
    await client.mine({ blocks: 1 })
    const { differences } = (await verifyUpgrade(options)).json
    assert.deepEqual(
      differences.map(({ kind }) => kind),
      ['not-in-events'],
    )
  })
})
