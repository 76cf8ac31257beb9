// The two promises, held against what each release saved.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, test } from 'node:test'
import { packageRoot } from '../../dist/ops/package-root.js'
import { accounts } from '../../dist/ops/testing/chain.js'
import { executeProposal } from '../../dist/ops/testing/governance.js'
import { releases, savedBy, startRelease } from '../../dist/ops/testing/release.js'
import { stoaJson } from '../../dist/ops/testing/stoa.js'
import { getHoldings, getSeason, getSeasons } from '../../dist/sdk/index.js'
import { playScenario } from './scenario.js'
import { surfaceOf } from './surface.js'

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'))
const missing = (saved, today) =>
  Object.entries(saved).flatMap(([part, lines]) =>
    lines.filter((line) => !today[part]?.includes(line)).map((line) => `${part}: ${line}`),
  )

/** For accounts 1 to 3, `season:token` for each token held. */
function held({ client, diamond }) {
  const of = async ({ address }) =>
    (await getHoldings(client, { diamond, account: address })).map(({ seasonId, id }) => `${seasonId}:${id}`)
  return Promise.all(accounts.slice(1, 4).map(of))
}

test('every export, command, flag, import path and JSON field of a release is still there', async () => {
  const [surface, fields] = await Promise.all([surfaceOf(packageRoot), playScenario()])
  assert.ok(releases.includes('1.0.0'))
  for (const release of releases) {
    const { version, json, ...names } = readJson(savedBy(release, 'surface.json'))
    assert.equal(version, 1)
    assert.deepEqual([...missing(names, surface), ...missing(json, fields)], [], `gone since ${release}`)
  }
})

for (const release of releases) {
  describe(`what ${release} stored`, () => {
    test('its season folder builds to the same CIDs, and its build uploads and verifies', async () => {
      const chain = await startRelease(release)
      const { baseUri } = await getSeason(chain.client, { diamond: chain.diamond, seasonId: 2 })
      assert.equal((await stoaJson(['season', 'build', 'still-water', '--out', 'again'], chain)).baseUri, baseUri)
      assert.equal((await stoaJson(['season', 'upload', 'build'], chain)).baseUri, baseUri)
      assert.equal((await stoaJson(['season', 'verify', 2], chain)).baseUri, baseUri)
    })

    for (const upgraded of [false, true]) {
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
