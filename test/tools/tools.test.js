import assert from 'node:assert/strict'
import { test } from 'node:test'
import { $ } from 'zx'
import { packageRoot } from '../../dist/ops/package-root.js'
import '../../tools/register.js'

const { layerFaults } = await import('../../tools/layers.ts')

test('a forge filter that matches no test fails, and one that matches passes', async () => {
  const forge = (filter) =>
    $({ cwd: packageRoot, nothrow: true, quiet: true })`node tools/main.js forge test --match-test ${filter}`
  const none = await forge('nothingHasThisName')
  assert.equal(none.exitCode, 1)
  assert.match(none.stderr, /No forge test matches/)
  assert.equal((await forge('test_EveryReadGivesTheSavedAnswer')).exitCode, 0)
})

test('an import that goes up or sideways is refused', () => {
  for (const [file, specifier] of [
    ['sdk/mint/mint.ts', '../../ops/cli/output.js'],
    ['app/src/main.tsx', '../../server/app.js'],
    ['server/app.ts', '../ops/seasons/find.js'],
    ['ops/chain/connect.ts', '../governance/proposal/inspect.js'],
    ['ops/ipfs/open.ts', '../local/gateway.js'],
    ['ops/governance/deploy/deploy.ts', '../upgrade/plan.js'],
    ['ops/governance/upgrade/plan.ts', '../../local/stack.js'],
    ['ops/seasons/run/update.ts', '../publish/create-season.js'],
    ['ops/seasons/find.ts', '../governance/cut/live.js'],
    ['ops/seasons/find.ts', '../../server/app.js'],
    ['ops/commands/status.ts', '../testing/chain.js'],
    ['src/facets/MintFacet.sol', '../modules/sales/LibSales.sol'],
  ]) {
    for (const line of [`import { a } from '${specifier}'`, `await import('${specifier}')`, `import "${specifier}";`]) {
      assert.match(layerFaults(file, line).join(), /which is not below it/, `${file}: ${line}`)
    }
  }
})

test('an import that goes down is taken, and a folder in no layer is not', () => {
  assert.deepEqual(layerFaults('ops/seasons/run/show.ts', "import { a } from '../../../sdk/types.js'"), [])
  assert.match(layerFaults('ops/new/thing.ts', '').join(), /is in no layer/)
})
