import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { it } from 'node:test'
import { toFunctionSelector, zeroAddress } from 'viem'
import { readDiamond } from '../../sdk/chain/read.js'
import { diamondCall } from '../../sdk/chain/write.js'
import { loadBuild } from '../governance/compile/load-build.js'
import { showPlan } from '../governance/upgrade/show-plan.js'
import { applyUpgrade } from '../governance/upgrade/upgrade.js'
import { andRevert, startDiamond } from './chain.js'
import { configure, useFixture } from './upgrade.js'

/** `FacetCutAction`. */
export const [ADD, REPLACE, REMOVE] = [0, 1, 2]

/** A diamond that the tests of one file cut in this process, with the facet `notes` compiled in its folder. */
export async function startCutting() {
  const chain = await startDiamond()
  const { client, diamond, cwd, options } = chain
  const layoutsFile = join(cwd, 'deployments/31337.layouts.json')
  const firstLayouts = readFileSync(layoutsFile)

  const plan = async (flags) => (await showPlan({ ...options, ...flags })).json
  const apply = async (flags) => (await applyUpgrade({ ...options, ...flags })).json
  const names = (routes) => routes.map((route) => route.function)
  const cutCount = () => readDiamond(client, { diamond }, 'cutCount', [])
  const rawCut = (action, facetAddress, signatures) =>
    diamondCall(diamond, 'diamondCut', [
      [{ action, facetAddress, functionSelectors: signatures.map(toFunctionSelector) }],
      zeroAddress,
      '0x',
    ])

  async function assertSettled() {
    const { add, replace, remove, init } = await plan()
    assert.deepEqual({ add, replace, remove, init }, { add: [], replace: [], remove: [], init: null })
  }

  /** A test that starts from the diamond and the records as they were deployed. */
  function fromDeployed(name, work) {
    it(name, () => {
      writeFileSync(layoutsFile, firstLayouts)
      configure(chain)
      return andRevert(chain, work)
    })
  }

  function listNotes(...edits) {
    useFixture(chain, 'Notes.sol', ...edits)
    configure(chain, { facets: ['Notes.sol'] })
    return loadBuild(cwd).facets.at(-1)
  }
  const notes = listNotes()

  return {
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
  }
}
