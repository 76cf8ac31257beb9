import assert from 'node:assert/strict'
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { describe, it } from 'node:test'
import { packageRoot } from '../../../package-root.js'
import { stoaFails, stoaJson, tempFolder } from '../../../testing/stoa.js'
import { compile } from '../solc/compile.js'
import { checkBuild, compareLayouts } from './check.js'
import { refuseFaults } from './faults.js'
import { layoutOf } from './layout.js'

// Each fixture has a contract `After`, and where it shows a change, a contract `Before`.
const folder = join(packageRoot, 'ops/governance/compile/fixtures/storage')
const fixtures = new Map(
  compile(
    readdirSync(folder).map((source) => ({ source, name: 'After' })),
    folder,
  ).map(({ source, storage }) => [basename(source, '.sol'), storage]),
)

function check(name, declarations = {}, mayLack = {}) {
  const { namespaces, faults } = fixtures.get(name)
  const of = (contract) => namespaces.filter(({ root }) => root.struct.startsWith(`${contract}.`))
  const storage = { renamed: {}, shared: [], abandoned: [], ...declarations }
  const facets = [{ compiled: { storage: { namespaces: of('After'), faults } } }]
  const after = checkBuild({ facets, firstInit: {}, modulesInit: {}, moduleInits: [], config: { storage } })
  const comparison = compareLayouts(layoutOf(of('Before')), after, storage, mayLack)
  refuseFaults(comparison.faults)
  return comparison.appended
}

const refused = {
  reordered: /\[reordered\] Before.Layout was reordered: holder stands where count was/,
  retyped: /\[retyped\] After.Layout.count was retyped: uint32 became uint64/,
  removed: /\[removed\] Before.Layout.holder was removed/,
  'removed-last': /\[removed\] Before.Layout.holder was removed/,
  inserted: /\[inserted\] Before.Layout.done was inserted before holder. Add it at the end/,
  renamed: /\[renamed\] .*"renamed": \{ "Before.Layout.count": "total" \}/,
  'nested-reordered': /\[reordered\] Before.Entry was reordered/,
  'nested-grown': /\[grown\] After.Entry gained holder, but it is embedded in After.Layout.entry/,
  'mapping-value-inserted': /\[inserted\] Before.Entry.done was inserted before \w+. Add it at the end/,
  'array-element-inserted':
    /\[inserted\] Before.Entry.holder .* embedded in After.Layout.entries, so its size is fixed/,
  'recursive-grown': /\[grown\] After.Entry gained done, but it is embedded in Before.Entry.children/,
  'mapping-key-retyped': /\[retyped\] After.Layout.seen was retyped: uint256 became bytes4/,
  'array-element-retyped': /\[retyped\] After.Entry.count was retyped: uint32 became int32.* its size is fixed/,
  'array-element-grown': /\[grown\] After.Entry gained holder, but it is embedded in After.Layout.entries/,
  'array-resized': /\[retyped\] .* uint256\[4\] became uint256\[5\]/,
  'value-type-retyped': /\[retyped\] .* uint96 became uint128/,
  'enum-reordered': /\[reordered\] Before.Stage was reordered/,
  'enum-inserted': /\[inserted\] Before.Stage.Paused was inserted before Closed/,
  'enum-removed': /\[removed\] Before.Stage.Closed was removed/,
  'namespace-changed': /\[namespace-gone\] No struct is at erc8042:fixture any more/,
  'namespace-duplicated': /\[namespace-duplicated\] After.Layout .* and After.Other .* both claim the id fixture/,
  'shared-disagrees': /\[namespace-duplicated\] .* and disagree: .* address became uint256/,
  'wrong-slot': /\[wrong-slot\] After.Layout is annotated erc8042:fixture, but the code places it at another slot/,
  'unproven-slot': /\[unaccounted\] .* a slot that cannot be worked out/,
  unannotated: /\[unannotated\] After.Layout in unannotated.sol is placed at a fixed slot/,
  'ordinary-storage': /\[ordinary-storage\] After has ordinary storage \(entered\).*ordinary-storage.sol, line \d/,
  'transient-storage': /\[ordinary-storage\] After has ordinary storage \(entered\).*transient-storage.sol, line \d/,
}

describe('the storage check', () => {
  for (const [name, message] of Object.entries(refused)) {
    it(`refuses ${name}`, () => assert.throws(() => check(name), message))
  }

  it("passes what is appended: a field, a mapping's value, an enum's member, a namespace", () => {
    assert.deepEqual(check('appended'), [
      'After.Stage.Closed',
      'After.Entry.holder',
      'After.Layout.done',
      'erc8042:fixture.new',
    ])
  })

  it('follows a struct that holds itself', () => assert.deepEqual(check('recursive'), ['After.Layout.done']))

  it("takes ERC-7201's own example of a slot", () => assert.deepEqual(check('erc7201'), ['erc7201:example.main']))

  it('passes a rename, a shared id and an abandoned namespace once they are declared', () => {
    assert.deepEqual(check('renamed', { renamed: { 'Before.Layout.count': 'total' } }), [])
    assert.deepEqual(check('namespace-duplicated', { shared: ['fixture'] }), ['erc8042:fixture'])
    assert.deepEqual(check('namespace-changed', { abandoned: ['fixture'] }), ['erc8042:fixture.v2'])
  })

  it('does not let a declared rename cover a change of type', () => {
    const renamed = { 'Before.Layout.count': 'holder', 'Before.Layout.holder': 'count' }
    assert.throws(() => check('reordered', { renamed }), /\[retyped\]/)
  })

  it('lets a build lack the last field of code that was rolled back, but not reuse its place', () => {
    assert.deepEqual(check('removed-last', {}, { lastFields: true }), [])
    assert.throws(() => check('removed', {}, { lastFields: true }), /\[removed\]/)
  })
})

describe('the committed layout', () => {
  it('is kept to by this build', async () => {
    assert.deepEqual((await stoaJson(['upgrade', 'layout'], { cwd: packageRoot })).faults, [])
  })

  it('is refused if a later release wrote it', async () => {
    const cwd = tempFolder()
    writeFileSync(join(cwd, 'storage-layout.json'), '{ "version": 2 }')
    assert.match(await stoaFails(['upgrade', 'layout'], { cwd }), /storage-layout.json has format version 2/)
  })

  it('fails the check when a field has moved, until it is written anew', async () => {
    const cwd = tempFolder()
    const path = join(cwd, 'storage-layout.json')
    cpSync(join(packageRoot, 'storage-layout.json'), path)
    const committed = JSON.parse(readFileSync(path, 'utf8'))
    committed.layout['erc8042:stoa.seasons'].fields.reverse()
    writeFileSync(path, JSON.stringify(committed))
    assert.match(await stoaFails(['upgrade', 'layout'], { cwd }), /LibSeasons.Layout was reordered/)
    assert.equal((await stoaJson(['upgrade', 'layout', '--write'], { cwd })).faults[0].kind, 'reordered')
    assert.deepEqual(await stoaJson(['upgrade', 'layout'], { cwd }), { faults: [], appended: [] })
  })
})
