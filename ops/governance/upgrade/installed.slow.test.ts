// The package as a team has it: in an otherwise empty folder, beside its dependencies and without its dev tools.
import assert from 'node:assert/strict'
import { execFile } from 'node:child_process'
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, it } from 'node:test'
import { promisify } from 'node:util'
import { concat } from 'viem'
import { packageRoot } from '../../package-root.js'
import { startDiamond } from '../../testing/chain.js'
import { useExample } from '../../testing/upgrade.js'
import { loadSolc } from '../compile/solc/load.js'

const chain = await startDiamond()
const { client, cwd, env } = chain
const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'))
const installed = join(cwd, 'node_modules/stoa-seasons')
for (const part of [
  'package.json',
  'diamond.json',
  'foundry.toml',
  'src',
  'dist/bin',
  'dist/ops',
  'dist/sdk',
  'dist/contracts',
]) {
  cpSync(join(packageRoot, part), join(installed, part), { recursive: true })
}
for (const [path, { dev }] of Object.entries(readJson(packageRoot, 'package-lock.json').packages)) {
  if (dev || path.split('node_modules/').length !== 2) continue
  mkdirSync(dirname(join(cwd, path)), { recursive: true })
  symlinkSync(join(packageRoot, path), join(cwd, path))
}

async function upgrade(...args) {
  const main = join(installed, 'dist/ops/main.js')
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [main, 'upgrade', ...args, '--json'], {
    cwd,
    env,
  })
  return { ...JSON.parse(stdout), stderr }
}

describe('an installed package', () => {
  it('plans without compiling', async () => {
    const { replace, stderr } = await upgrade('plan')
    assert.deepEqual([replace, stderr], [[], ''])
  })

  it("cuts in a team's facet, and writes standard JSON that reproduces the code on chain", async () => {
    useExample(chain)
    assert.equal((await upgrade('apply', '--yes')).status, 'sent')
    const { out } = await upgrade('verify')
    const { contracts } = readJson(out, 'contracts.json')
    const solc = loadSolc()
    for (const wanted of ['PacedMintFacet', 'SeasonCollection']) {
      const { contract, input, address, constructorArguments, compilerVersion } = contracts.find((one) =>
        one.contract.endsWith(`:${wanted}`),
      )
      const [source, name] = contract.split(':')
      const { evm } = JSON.parse(solc.compile(readFileSync(join(out, input), 'utf8'))).contracts[source][name]
      const { data } = await client.call({ data: concat([`0x${evm.bytecode.object}`, constructorArguments]) })
      assert.equal(data, await client.getCode({ address }))
      assert.ok(`v${solc.version()}`.startsWith(compilerVersion))
    }
    const owner = client.account.address.slice(2).toLowerCase()
    assert.match(
      contracts.find(({ address }) => address === chain.diamond).constructorArguments,
      new RegExp(`^0x0{24}${owner}`),
    )
  })

  it('does not believe its artifacts once a source is edited', async () => {
    const path = join(installed, 'src/facets/PauseFacet.sol')
    writeFileSync(path, readFileSync(path, 'utf8').replace('enforceRole(GUARDIAN_ROLE)', 'enforceOwner()'))
    const { replace, stderr } = await upgrade('plan')
    assert.match(stderr, /Compiling PauseFacet…/)
    assert.deepEqual([...new Set(replace.map(({ facet }) => facet.name))], ['PauseFacet'])
  })
})
