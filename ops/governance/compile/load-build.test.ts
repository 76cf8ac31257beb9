import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, it } from 'node:test'
import { packageRoot } from '../../package-root.js'
import { foundryBinary } from '../../process/foundry.js'
import { tempFolder } from '../../testing/stoa.js'
import { getCompiled, standardJson } from './compiled.js'
import { contractsOf, loadBuild } from './load-build.js'
import { loadSolc } from './solc/load.js'

const ours = loadBuild(tempFolder())

function folderWith(files, folder = tempFolder()) {
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content))
  }
  return folder
}
const load = (config, files, folder) => loadBuild(folderWith({ 'diamond.json': config, ...files }, folder))
const source = (body) =>
  `pragma solidity 0.8.39;\nimport {Math} from "@openzeppelin/contracts/utils/math/Math.sol";\n${body}`
const mine = (comment, factor) =>
  source(
    `${comment} contract Mine { function f(uint256 x) external pure returns (uint256) { return Math.sqrt(x) * ${factor}; } }`,
  )

describe('a build', () => {
  it("is the package's where the folder has no diamond.json, and compiles nothing", () => {
    assert.ok(ours.facets.some(({ name }) => name === 'MintFacet'))
    assert.deepEqual(readdirSync(ours.folder), [])
  })

  it('has the code that forge builds, so that a diamond from the forge script is known', async () => {
    execFileSync(await foundryBinary('forge'), ['build', 'src', '--quiet'], { cwd: packageRoot })
    for (const { name, bytecode } of [...contractsOf(ours), ours.diamond]) {
      const artifact = JSON.parse(readFileSync(join(packageRoot, 'out', `${name}.sol`, `${name}.json`), 'utf8'))
      assert.equal(bytecode, artifact.bytecode.object, name)
    }
  })

  it('is reproduced by the standard JSON of one contract alone, with a comment added to every source', () => {
    const solc = loadSolc()
    for (const { name, bytecode, compiled } of ours.facets.filter(({ name }) =>
      /^(Mint|SeasonFactory)Facet/.test(name),
    )) {
      const input = standardJson(compiled, ours.folder)
      for (const file of Object.values(input.sources)) {
        file.content = file.content.replace(/\n\n {4}function /g, '\n\n    /// @dev A comment.\n    function ')
      }
      input.settings.outputSelection = { [compiled.source]: { [name]: ['evm.bytecode.object'] } }
      const { contracts } = JSON.parse(solc.compile(JSON.stringify(input)))
      assert.equal(`0x${contracts[compiled.source][name].evm.bytecode.object}`, bytecode)
    }
  })

  it("compiles a team's facet once, and again when its source changes; a comment changes no code", () => {
    const first = load({ facets: ['Mine.sol'] }, { 'Mine.sol': mine('', 2) })
    const { folder } = first
    const cache = join(folder, '.stoa/compiled', readdirSync(join(folder, '.stoa/compiled'))[0])
    const { mtimeMs } = statSync(cache)
    const hashOf = (files) => loadBuild(folderWith(files, folder)).facets[0].codeHash
    assert.equal(hashOf({}), first.facets[0].codeHash)
    assert.equal(statSync(cache).mtimeMs, mtimeMs)
    assert.equal(hashOf({ 'Mine.sol': mine('/// @title Mine\n', 2) }), first.facets[0].codeHash)
    assert.notEqual(hashOf({ 'Mine.sol': mine('', 3) }), first.facets[0].codeHash)
  })

  it('refuses a facet over the size limit', () => {
    const big = source(
      `contract Big { function f() external pure returns (string memory) { return "${'x'.repeat(25_000)}"; } }`,
    )
    assert.throws(
      () => load({ facets: ['Big.sol'] }, { 'Big.sol': big }),
      /Big has 25,\d+ bytes of code, over the limit of 24,576/,
    )
  })

  it('refuses code whose hash cannot be known before it is deployed', () => {
    const folder = tempFolder()
    cpSync(join(packageRoot, 'ops/governance/compile/fixtures/Undeployable.sol'), join(folder, 'U.sol'))
    const reasons = {
      NeedsLibrary: /needs a linked library/,
      HasImmutable: /has immutable variables/,
      TakesArguments: /takes constructor arguments/,
      Abstract: /has no code/,
    }
    getCompiled(
      Object.keys(reasons).map((name) => ({ source: 'U.sol', name })),
      folder,
    )
    for (const [name, reason] of Object.entries(reasons)) {
      assert.throws(() => load({ facets: [`U.sol:${name}`] }, {}, folder), reason)
    }
  })

  it('takes an artifact of forge or Hardhat, unless it shows ordinary storage', () => {
    const [{ abi, bytecode, codeHash, compiled }] = ours.facets
    const hardhat = { contractName: 'Theirs', abi, bytecode, deployedBytecode: compiled.deployedBytecode }
    const forge = { abi, bytecode: { object: bytecode }, deployedBytecode: { object: compiled.deployedBytecode } }
    const { facets } = load({ facets: ['a.json', 'B.json'] }, { 'a.json': hardhat, 'B.json': forge })
    assert.deepEqual(
      facets.map((facet) => [facet.name, facet.codeHash]),
      [
        ['Theirs', codeHash],
        ['B', codeHash],
      ],
    )
    const stateful = { ...forge, storageLayout: { storage: [{ label: 'locked' }] } }
    assert.throws(() => load({ facets: ['B.json'] }, { 'B.json': stateful }), /B has ordinary storage \(locked\)/)
  })

  it('names what is wrong in diamond.json', () => {
    const cases = [
      [{ version: 2, facets: [] }, /is of version 2, and this release reads version 1/],
      [{ facets: [], remvoe: [] }, /field remvoe: is not a known field/],
      [{ facets: 'MintFacet' }, /field facets: must be a list/],
      ['{ "facets": [', /is not valid JSON/],
      [{ facets: ['MintFacit'] }, /lists MintFacit, which is not a contract of stoa-seasons/],
      [{ facets: ['facets/Gone.sol'] }, /The source facets\/Gone.sol was not found/],
      [{ facets: ['Gone.json'] }, /The artifact Gone.json was not found/],
      [{ facets: ['diamond.json'] }, /is not an artifact of forge or Hardhat/],
      [{ facets: ['0x1234'] }, /is not an address/],
      [{ facets: ['MintFacet', 'stoa-seasons/src/facets/MintFacet.sol'] }, /two facets named MintFacet/],
    ]
    for (const [config, message] of cases) assert.throws(() => load(config), message)
  })

  it("gives the compiler's message for a source that does not compile", () => {
    assert.throws(
      () => load({ facets: ['Mine.sol'] }, { 'Mine.sol': mine('', 'y') }),
      /Undeclared identifier[\s\S]*Mine.sol:3/,
    )
    assert.throws(
      () => load({ facets: ['Other.sol'] }, { 'Other.sol': mine('', 2) }),
      /Other.sol has no contract named Other/,
    )
  })
})
