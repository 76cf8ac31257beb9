// The second promise, for the core: what each release stored opens whole.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import { describe, test } from 'node:test'
import { accounts } from '../../dist/ops/testing/chain.js'
import { executeProposal } from '../../dist/ops/testing/governance.js'
import { releases, startRelease } from '../../dist/ops/testing/release.js'
import { stoaJson } from '../../dist/ops/testing/stoa.js'
import { getHoldings, getSeason, getSeasons } from '../../dist/sdk/index.js'

/** For accounts 1 to 3, `season:token` for each token held. */
function held({ client, diamond }) {
  const of = async ({ address }) =>
    (await getHoldings(client, { diamond, account: address })).map(({ seasonId, id }) => `${seasonId}:${id}`)
  return Promise.all(accounts.slice(1, 4).map(of))
}

for (const release of releases) {
  describe(`what ${release} stored`, () => {
    test('its season folder builds to the same CIDs, and its build uploads and verifies', async () => {
      const chain = await startRelease(release)
      const { baseUri } = await getSeason(chain.client, { diamond: chain.diamond, seasonId: 2 })
      assert.equal((await stoaJson(['season', 'build', 'still-water', '--out', 'again'], chain)).baseUri, baseUri)
      assert.equal((await stoaJson(['season', 'upload', 'build'], chain)).baseUri, baseUri)
      assert.equal((await stoaJson(['season', 'verify', 2], chain)).baseUri, baseUri)
    })

    // Commands that work on the oldest diamond and on today's need no trial on each between.
    for (const upgraded of release === '1.0.0' ? [false, true] : [true]) {
      test(`its record, proposal, voucher and allowlist work ${upgraded ? 'after' : 'without'} an upgrade`, async () => {
        const chain = await startRelease(release)
        const { client, diamond, safe, cwd } = chain
        const run = (line) => stoaJson(line.split(' '), chain)
        if (upgraded) {
          const seasons = await getSeasons(client, { diamond })
          await run('upgrade apply --yes')
          assert.equal((await run('upgrade verify')).verified, true)
          assert.deepEqual(await getSeasons(client, { diamond }), seasons)
        }
        assert.deepEqual(await held(chain), [['1:1', '1:2', '2:1'], ['2:3'], ['2:2']])
        assert.equal((await run('season holders 2')).accounts, 3)

        const { safeTxHash } = await run(`proposal inspect proposal.json --safe ${safe} --strict`)
        await executeProposal(chain, join(cwd, 'proposal.json'), safeTxHash)
        assert.equal((await getSeason(client, { diamond, seasonId: 2 })).royalty.bps, 250)

        await run('mint --voucher voucher.json --yes')
        await run('season set-current 1 --yes')
        await run(`mint --allowlist allowlist.json --to ${accounts[2].address} --yes`)
        assert.deepEqual((await held(chain)).slice(1), [
          ['1:3', '2:3'],
          ['2:1', '2:2', '2:5'],
        ])
      })
    }
  })
}
