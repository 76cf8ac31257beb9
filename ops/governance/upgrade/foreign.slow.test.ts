import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, it } from 'node:test'
import { zeroHash } from 'viem'
import { transferOwnership } from '../../../sdk/access/govern.js'
import { diamondCall, sendCall } from '../../../sdk/chain/write.js'
import { openDiamond } from '../../chain/diamond.js'
import { accounts, addSeason, andRevert, startDiamond } from '../../testing/chain.js'
import { startProxy } from '../../testing/rpc-proxy.js'
import { stoa } from '../../testing/stoa.js'
import { configure, useFixture } from '../../testing/upgrade.js'
import { offerOwnership, withdrawOffer } from '../access/owner.js'
import { getCompiled } from '../compile/compiled.js'
import { blindRoutes } from '../cut/foreign.js'
import { survey } from './plan.js'
import { showPlan } from './show-plan.js'
import { applyUpgrade, rehearseUpgrade } from './upgrade.js'
import { verifyUpgrade } from './verify.js'

const chain = await startDiamond()
const { client, diamond, cwd, options } = chain
const [owner, heir, other] = accounts.map(({ address }) => address)
const season = await addSeason(chain)

function compileAll() {
  useFixture(chain, 'Foreign.sol')
  const names = readFileSync(join(cwd, 'Foreign.sol'), 'utf8').match(/(?<=^contract )\w+/gm)
  const compiled = getCompiled(
    names.map((name) => ({ source: 'Foreign.sol', name })),
    cwd,
  )
  return Object.fromEntries(compiled.map((one) => [one.name, one]))
}
const facets = compileAll()

function list(facet, taken = [], config = {}) {
  const names = taken.map((name) => `${facet}.${name}`)
  configure(chain, { facets: [`Foreign.sol:${facet}`], overrides: names, guarded: names, ...config })
}
function listArtifact(name, changes, config) {
  const { abi, bytecode, deployedBytecode } = facets[name]
  writeFileSync(join(cwd, `${name}.json`), JSON.stringify({ abi, bytecode, deployedBytecode, ...changes }))
  configure(chain, { facets: [`${name}.json`], ...config })
}
const plan = async (flags) => (await showPlan({ ...options, ...flags })).json
const rehearse = async (flags) => (await rehearseUpgrade({ ...options, ...flags })).json.rehearsal

describe('the plan', () => {
  it('warns of a facet that knows nothing of seasons, and of none of ours', async () => {
    list('TwoSteps', ['transferOwnership', 'acceptOwnership'])
    assert.match((await plan()).warnings[0], /^TwoSteps knows nothing of seasons, .* acceptOwnership\(\) through one/)
    configure(chain)
    const connection = await openDiamond(options)
    const { build, live } = await survey(connection)
    assert.deepEqual(await blindRoutes(connection, build, live.routes.values()), [])
  })

  it("refuses a token receiver's hook until it is left out", async () => {
    list('Receiver')
    await assert.rejects(plan(), /Receiver would serve onERC721Received \(0x150b7a02\)/)
    list('Receiver', [], { remove: ['0x150b7a02'] })
    assert.deepEqual((await plan()).add, [])
  })

  it('refuses a selector that is none of the functions of its facet', async () => {
    list('Misspelt')
    await assert.rejects(plan(), {
      message:
        'Misspelt exports 0x4ff54464, which is none of its functions. score(uint256,uint256), 0xb445e7a1, is not exported.',
    })
  })

  it('refuses an artifact that has immutables, or deploys other code than it states', async () => {
    listArtifact('Home')
    await assert.rejects(plan(), /Home has immutable variables/)
    listArtifact('NoHeir', { bytecode: facets.NoRevoke.bytecode })
    await assert.rejects(plan(), /NoHeir deploys other code than its artifact's/)
  })

  it('takes an artifact that reaches storage only once it is vouched for', async () => {
    listArtifact('Tally')
    await assert.rejects(plan(), /\[unaccounted\] diamond.json, line 1: Tally.json reaches storage/)
    listArtifact('Tally', {}, { storage: { vouched: { Tally: 'We have read it.' } } })
    assert.equal((await plan()).add.length, 1)
  })
})

describe('the rehearsal', () => {
  it('fails if a stranger can accept what is offered to a season, unless that is expected', async () => {
    list('TwoSteps', ['transferOwnership', 'acceptOwnership'])
    await assert.rejects(rehearse(), /once a season is offered ownership, a stranger can call TwoSteps.acceptOwnership/)
    assert.equal((await rehearse({ expect: ['season-rights'] })).triedThroughSeason, 2)
  })

  it('fails if the owner can no longer grant a role, and passes once it holds the role that manages them', () =>
    andRevert(chain, async () => {
      list('ManagedRoles', ['grantRole'])
      await assert.rejects(rehearse(), /The owner can no longer grant and revoke roles. .*not its manager/)
      await sendCall(client, diamondCall(diamond, 'grantRole', [zeroHash, owner]))
      assert.deepEqual((await rehearse()).ownerCannot, [])
    }))

  it('fails if revoking or handing over goes through and does nothing', async () => {
    const overrides = ['NoRevoke.revokeRole', 'NoHeir.acceptOwnership']
    configure(chain, { facets: ['Foreign.sol:NoRevoke', 'Foreign.sol:NoHeir'], overrides })
    await assert.rejects(rehearse(), /revokeRole went through, and left the .*\n.*can no longer hand the diamond over/)
  })
})

it('tells of a transfer in one step as it is, and neither gives a season the diamond nor renounces it', () =>
  andRevert(chain, async () => {
    await transferOwnership(client, { diamond, newOwner: other })
    list('OneStep', ['transferOwnership'])
    await applyUpgrade(options)
    const rpcUrl = await startProxy(chain.url, ({ method }) =>
      method === 'eth_simulateV1' ? { error: { code: -32601, message: 'no such method' } } : undefined,
    )
    await assert.rejects(withdrawOffer(options), /would leave the diamond without an owner/)
    await assert.rejects(withdrawOffer({ ...options, rpcUrl }), /could leave the diamond without an owner/)
    await assert.rejects(offerOwnership(season.address, options), /is a season/)
    await andRevert(chain, async () =>
      assert.equal((await offerOwnership(heir, { ...options, rpcUrl })).json.owner, heir),
    )

    const { stdout, stderr } = await stoa(['owner', 'transfer', heir, '--yes'], chain)
    assert.match(stdout + stderr, /does that at once, with no offer/)
    assert.match(stdout, new RegExp(`^${heir} is the owner`, 'm'))
  }))

it('does not take a namespace for new that live code uses and its record lacks, and mends that record', async () => {
  list('Tally')
  await applyUpgrade(options)
  const file = join(cwd, 'deployments/31337.layouts.json')
  const record = JSON.parse(readFileSync(file, 'utf8'))
  const [tally] = record.builds.at(-1).contracts
  tally.locations = tally.locations.filter((location) => location !== 'erc8042:fixture.tally')
  writeFileSync(file, JSON.stringify(record))
  const planEdited = () => {
    useFixture(chain, 'Foreign.sol', ['uint256 total;', 'uint256 limit; uint256 total;'])
    return plan()
  }
  await assert.rejects(planEdited(), /not recorded: Tally at erc8042:fixture.tally/)
  useFixture(chain, 'Foreign.sol')
  await verifyUpgrade(options)
  await assert.rejects(planEdited(), /\[inserted\] Tally.Layout.limit/)
})
