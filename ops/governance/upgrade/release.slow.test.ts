import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { it } from 'node:test'
import { readDiamond } from '../../../sdk/chain/read.js'
import { releases, startRelease } from '../../testing/release.js'
import { stoaJson } from '../../testing/stoa.js'

for (const version of releases) {
  it(`upgrades a diamond of ${version} by its own records, and rolls that back`, async (t) => {
    const chain = await startRelease(version)
    const builds = () => JSON.parse(readFileSync(join(chain.cwd, 'deployments/31337.layouts.json'), 'utf8')).builds
    const facets = async () => (await readDiamond(chain.client, chain, 'facetAddresses', [])).toSorted()
    const [recorded, before] = [builds(), await facets()]

    const { status, warnings, rehearsal } = await stoaJson(['upgrade', 'apply', '--yes'], chain)
    if (status === 'unchanged' && version !== '1.0.0') return t.skip('This build has the facets of that release.')
    assert.deepEqual([warnings, rehearsal.ownerCannot], [[], []])
    assert.notDeepEqual(await facets(), before)
    await stoaJson(['upgrade', 'rollback', '--yes'], chain)
    assert.deepEqual(await facets(), before)
    assert.deepEqual(builds().slice(0, recorded.length), recorded)
  })
}
