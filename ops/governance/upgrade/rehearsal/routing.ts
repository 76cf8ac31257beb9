// Whether a diamond is as the cut meant to leave it, and can still be cut.
import { type Address, type Hex, zeroAddress } from 'viem'
import { readDiamond } from '../../../../sdk/chain/read.js'
import { diamondCall } from '../../../../sdk/chain/write.js'
import { StoaError } from '../../../../sdk/errors.js'
import type { Fork } from '../../../chain/fork.js'
import { toFacetCuts } from '../../cut/cut.js'
import { functionLabel, type Route, type Routes } from '../../cut/routes.js'

/** A selector that is added and removed again. */
const SPARE: Hex = '0xfffffffe'

async function readLoupe(fork: Fork): Promise<Map<Hex, Address>> {
  const facets = await readDiamond(fork.client, fork, 'facets', [])
  return new Map(
    facets.flatMap(({ facetAddress, functionSelectors }) =>
      functionSelectors.map((one) => [one, facetAddress] as const),
    ),
  )
}

/** Throws unless the loupe shows exactly these routes. */
export async function assertRoutes(fork: Fork, expected: Routes): Promise<void> {
  const loupe = await readLoupe(fork)
  const wrong = [
    ...[...expected.values()].filter((route) => loupe.get(route.selector) !== route.facet.address).map(functionLabel),
    ...[...loupe.keys()].filter((selector) => !expected.has(selector)),
  ]
  if (wrong.length > 0) throw new StoaError(`It differs in ${wrong.join(', ')}.`)
}

/** Adds a selector with `guardedCut` and removes it with `diamondCut`, and throws unless both take effect. */
export async function cutOnceMore(fork: Fork, owner: Address, routes: Routes): Promise<void> {
  const { client, diamond } = fork
  const spare = { ...(routes.values().next().value as Route), selector: SPARE, signature: undefined }
  const none = { add: [], replace: [], remove: [] }
  const [adding, removing] = [toFacetCuts({ ...none, add: [spare] }), toFacetCuts({ ...none, remove: [spare] })]
  const cutCount = await readDiamond(client, fork, 'cutCount', [])
  await fork.send(owner, diamondCall(diamond, 'guardedCut', [cutCount, adding, zeroAddress, '0x']))
  await assertRoutes(fork, new Map(routes).set(SPARE, spare))
  await fork.send(owner, diamondCall(diamond, 'diamondCut', [removing, zeroAddress, '0x']))
  await assertRoutes(fork, routes)
}
