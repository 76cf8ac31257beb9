import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import { getAddress, keccak256, slice, stringToHex, toFunctionSelector } from 'viem'
import { packageRoot } from '../../package-root.js'
import { signaturesOf } from '../compile/known-code.js'
import { loadBuild } from '../compile/load-build.js'
import { planRoutes } from './plan-routes.js'
import { touchedBy, withChanges } from './routes.js'

function facet(name, signatures, { code = name, at = code } = {}) {
  const hash = (text) => keccak256(stringToHex(text))
  const served = { name, codeHash: hash(code), address: getAddress(slice(hash(at), 12)) }
  return signatures.map((signature) => ({ selector: toFunctionSelector(signature), signature, facet: served }))
}

const core = loadBuild(packageRoot)
  .facets.filter(({ name }) => /Cut|Loupe|Ownership/.test(name))
  .flatMap(({ name, abi }) =>
    facet(
      name,
      Object.values(signaturesOf(abi)).filter((one) => one !== 'exportSelectors()'),
    ),
  )
const routesOf = (routes) => new Map(routes.map((route) => [route.selector, route]))
const plan = (live, listed, declared) =>
  planRoutes(routesOf([...core, ...live]), [...core, ...listed], { overrides: [], remove: [], ...declared })
const names = (routes) => routes.map(({ facet, signature }) => `${facet.name}.${signature}`)
const streak = facet('Streak', ['begin()', 'end()', 'length(address)'])

describe('the planner', () => {
  it('leaves a facet alone whose code is live, at whatever address', () => {
    const elsewhere = facet('Streak', ['begin()', 'end()', 'length(address)'], { at: 'elsewhere' })
    assert.deepEqual(touchedBy(plan(elsewhere, streak)), [])
  })

  it('adds a missing selector back, to the copy of its facet that is live', () => {
    const live = facet('Streak', ['begin()'], { at: 'elsewhere' })
    const { add, replace } = plan(live, streak)
    assert.deepEqual(names(add), ['Streak.end()', 'Streak.length(address)'])
    assert.deepEqual([add[0].facet.address, replace], [live[0].facet.address, []])
  })

  it('replaces what a changed facet had, and adds what it gained', () => {
    const { add, replace } = plan(facet('Streak', ['begin()', 'end()'], { code: 'older' }), streak)
    assert.deepEqual([names(add), names(replace)], [['Streak.length(address)'], ['Streak.begin()', 'Streak.end()']])
  })

  it('removes nothing because a list lags behind', () => {
    assert.throws(
      () => plan(streak, []),
      /Streak.begin\(\) is live, and no listed facet exports it.*"remove": \["begin\(\)"\]/,
    )
    assert.throws(() => plan(streak, [], { remove: ['begin', 'end'] }), /Streak.length\(address\) is live/)
  })

  it('removes each function that is asked for, by name, signature or selector', () => {
    const remove = ['begin', 'length(address)', toFunctionSelector('end()')]
    assert.deepEqual(plan(streak, [], { remove }).remove, streak)
    assert.deepEqual(names(plan(streak, streak, { remove: ['Streak.end'] }).remove), ['Streak.end()'])
  })

  it('shows a selector of unknown code, and does not drop it', () => {
    const [stray] = facet(undefined, ['stray()'], { code: 'unknown' })
    const planned = plan([{ ...stray, signature: undefined }], [])
    assert.deepEqual([planned.unknown.map(({ selector }) => selector), touchedBy(planned)], [[stray.selector], []])
  })

  it('refuses to lose the cut, the loupe or ownership, even when asked', () => {
    for (const name of ['diamondCut', 'guardedCut', 'facets', 'owner', 'acceptOwnership']) {
      assert.throws(() => plan([], [], { remove: [name] }), new RegExp(`would be without ${name}\\.`))
    }
    const withoutCut = core.filter(({ facet }) => facet.name !== 'DiamondCutFacet')
    assert.throws(() => planRoutes(routesOf(core), withoutCut, { overrides: [], remove: [] }), /without diamondCut/)
  })

  it('refuses a four-byte clash, within the build or with what is live, whatever is overridden', () => {
    const [burn, other] = [facet('A', ['burn(uint256)']), facet('B', ['collate_propagate_storage(bytes16)'])]
    const clash = /different functions with the same selector, 0x42966c68/
    assert.throws(() => plan([], [...burn, ...other], { overrides: ['A.burn'] }), clash)
    assert.throws(() => plan(burn, other), clash)
  })

  it('lets one facet take over from another only where that is declared', () => {
    const listed = [...streak, ...facet('Better', ['end()'])]
    assert.throws(() => plan(streak, listed), /Streak and Better each export end\(\).*"overrides": \["Better.end"\]/)
    assert.throws(() => plan(streak, listed, { overrides: ['end'] }), /each export/)
    assert.throws(() => plan(streak, listed, { overrides: ['Better.end', 'Streak.end'] }), /each export/)
    assert.deepEqual(names(plan(streak, listed, { overrides: ['Better.end'] }).replace), ['Better.end()'])
  })

  it('reaches any target in one cut, after which a second plan is empty', () => {
    let seed = 5704
    const random = (below) => {
      seed = (seed * 48_271) % 2_147_483_647
      return seed % below
    }
    const signatures = Array.from({ length: 12 }, (_, index) => `f${index}()`)
    let live = routesOf(core)
    for (let round = 0; round < 100; round++) {
      const homes = signatures.map(() => random(4))
      const listed = [0, 1, 2].flatMap((home) =>
        facet(
          `F${home}`,
          signatures.filter((_, index) => homes[index] === home),
          { code: `${home}.${random(2)}` },
        ),
      )
      const declared = { overrides: [], remove: signatures.filter((_, index) => homes[index] === 3) }
      live = withChanges(live, planRoutes(live, [...core, ...listed], declared))
      const code = (routes) => routes.map(({ selector, facet }) => `${selector} ${facet.codeHash}`).sort()
      assert.deepEqual(code([...live.values()]), code([...core, ...listed]))
      assert.deepEqual(touchedBy(planRoutes(live, [...core, ...listed], declared)), [])
    }
  })
})
