import assert from 'node:assert/strict'
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, it } from 'node:test'
import { zeroAddress } from 'viem'
import { tempFolder } from '../../testing/stoa.js'
import { readConfig } from '../compile/config.js'
import { signaturesOf } from '../compile/known-code.js'
import { loadBuild } from '../compile/load-build.js'
import { compareWithCommitted, writeCommitted } from '../compile/storage/committed.js'
import { lostOverrides } from '../cut/plan-modules.js'
import { targetRoutes } from '../cut/plan-routes.js'
import { addModules, removeModules } from './change.js'
import { listModules } from './list.js'
import { withModules } from './write-list.js'

const textIn = (cwd) => readFileSync(join(cwd, 'diamond.json'), 'utf8')

/** A team's module whose facet is only named: reading a manifest compiles nothing. */
function writeModule(cwd, name, fields = {}) {
  mkdirSync(join(cwd, name), { recursive: true })
  writeFileSync(join(cwd, name, `${name}.sol`), '')
  const manifest = { name, description: 'Ours.', facets: [`${name}.sol`], inUse: `${name}Count()`, ...fields }
  writeFileSync(join(cwd, name, 'module.json'), JSON.stringify(manifest))
  return `./${name}`
}

describe('module add and remove', () => {
  it('make a diamond.json, bring what is needed, and keep it while it is', async () => {
    const cwd = tempFolder()
    assert.deepEqual((await removeModules(['sales'], { cwd })).json.removed, [])
    assert.equal(existsSync(join(cwd, 'diamond.json')), false)
    assert.match((await addModules(['bridge', 'sales'], { cwd })).text, /erc721 as a dependency/)
    assert.deepEqual(JSON.parse(textIn(cwd)), {
      version: 1,
      modules: ['erc721', 'bridge', 'sales'],
      facets: ['stoa-seasons'],
    })
    assert.match((await addModules(['sales'], { cwd })).text, /already/)
    await assert.rejects(removeModules(['erc721'], { cwd }), /bridge needs erc721/)
    await assert.rejects(removeModules(['sale'], { cwd }), /no module "sale"/)
    await assert.rejects(
      addModules(['onchain', 'ERC721'], { cwd }),
      /no module "ERC721": stoa-seasons has bridge, erc721/,
    )
    assert.deepEqual((await removeModules(['erc721', 'bridge'], { cwd })).json.modules, ['sales'])
    const { modules } = (await listModules({ cwd })).json
    assert.deepEqual(
      modules.filter(({ listed }) => listed).map(({ name, live }) => [name, live]),
      [['sales', null]],
    )
  })

  it('change nothing else in the file', () => {
    assert.equal(withModules('{"facets":[]}', ['a']), '{"modules": ["a"], "facets":[]}')
    assert.equal(
      withModules('// Ours\r\n{\r\n\t"facets": ["modules"], // all\r\n}', ['a', 'b"']),
      '// Ours\r\n{\r\n\t"modules": ["a", "b\\""],\r\n\t"facets": ["modules"], // all\r\n}',
    )
    assert.equal(
      withModules('{\n\u00a0"facets": [],\n\u00a0"modules": ["a", // voted in May\n]\n}', ['b']),
      '{\n\u00a0"facets": [],\n\u00a0"modules": [\n\u00a0  // voted in May\n\u00a0  "b"\n\u00a0]\n}',
    )
  })

  it('remove a module whose folder is gone', async () => {
    const cwd = tempFolder()
    const modules = [writeModule(cwd, 'a'), writeModule(cwd, 'b')]
    writeFileSync(join(cwd, 'diamond.json'), JSON.stringify({ facets: [], modules }))
    rmSync(join(cwd, 'a'), { recursive: true })
    await assert.rejects(removeModules(['b'], { cwd }), /a\/module.json was not found/)
    assert.deepEqual((await removeModules(['a/'], { cwd })).json.modules, ['./b'])
  })
})

it('a manifest is refused with its cause', () => {
  for (const [fields, cause] of [
    [{ need: ['erc721'] }, /a\/module.json, row 1, field need: is not a known field/],
    [{ version: 2 }, /version 2/],
    [{ name: 'Streaks' }, /field name: must be up to 40 small letters/],
    [{ name: 'sales' }, /which stoa-seasons has/],
    [{ description: 'One\n\u001b[2Ktwo' }, /must be one line/],
    [{ facets: [] }, /must name a facet/],
    [{ facets: ['Gone.sol'] }, /Gone.sol, which is not in the module's folder/],
    [{ inUse: undefined }, /field inUse/],
    [{ inUse: 'count(uint256)' }, /must be a view with no arguments/],
    [{ open: ['PauseFacet.pause'] }, /not Facet.function of one of this module's facets/],
    [{ needs: ['erc721'] }, /needs erc721, which diamond.json does not list/],
    [{ after: ['a'] }, /in a circle: a → a/],
  ]) {
    const cwd = tempFolder()
    assert.throws(() => readConfig(cwd, [writeModule(cwd, 'a', fields)]), cause)
  }
})

describe('a function that several export', () => {
  const routesOf = ({ name, codeHash, abi }) =>
    Object.entries(signaturesOf(abi))
      .filter(([, signature]) => signature !== 'exportSelectors()')
      .map(([selector, signature]) => ({ selector, signature, facet: { name, codeHash, address: zeroAddress } }))
  const ours = loadBuild(tempFolder(), ['erc721']).facets.flatMap(routesOf)
  const airdrop = ours.find(({ signature }) => signature.startsWith('airdrop('))

  function served(fields, overrides = []) {
    const cwd = tempFolder()
    const config = { ...readConfig(cwd, [writeModule(cwd, 'a', fields), 'erc721']), overrides }
    const rivals = ours.filter(({ selector }) => selector === airdrop.selector)
    const essentials = ours.filter(({ facet }) => /^(Diamond|Ownership)/.test(facet.name))
    const exported = [
      ...essentials,
      ...rivals,
      { ...airdrop, facet: { name: 'a', codeHash: '0xaa', address: zeroAddress } },
    ]
    const routes = targetRoutes(exported, config)
    return [routes.get(airdrop.selector).facet.name, lostOverrides({ config }, exported, routes).length]
  }

  it('goes to the module that overrides it and comes after the others', () => {
    assert.deepEqual(served({ overrides: ['a.airdrop'], after: ['erc721'] }), ['a', 0])
    assert.deepEqual(served({ overrides: ['a.airdrop'], needs: ['erc721'] }), ['a', 0])
  })

  it('or else to whom diamond.json names, with a warning for the module that loses it', () => {
    assert.throws(() => served({ overrides: ['a.airdrop'] }), /each export airdrop/)
    assert.throws(() => served({ after: ['erc721'] }), /each export airdrop/)
    assert.deepEqual(served({ overrides: ['a.airdrop'] }, ['a.airdrop']), ['a', 1])
  })
})

it("storage-layout.json keeps a removed module's namespaces, and holds it to them when it returns", () => {
  const cwd = tempFolder()
  const path = join(cwd, 'storage-layout.json')
  writeCommitted(loadBuild(cwd, ['sales']))
  const first = JSON.parse(readFileSync(path, 'utf8'))
  assert.deepEqual(writeCommitted(loadBuild(cwd, [])), { faults: [], appended: [] })
  assert.deepEqual(JSON.parse(readFileSync(path, 'utf8')), first)
  first.layout['erc8042:stoa.sales'].fields.reverse()
  writeFileSync(path, JSON.stringify(first))
  assert.equal(compareWithCommitted(loadBuild(cwd, ['sales'])).faults[0].kind, 'reordered')
})
