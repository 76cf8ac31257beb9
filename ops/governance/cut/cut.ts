import { type Address, getAbiItem, type Hex, toFunctionSelector, zeroAddress } from 'viem'
import { type Call, diamondCall } from '../../../sdk/chain/write.js'
import { diamondAbi } from '../../../sdk/generated/abi.js'
import { cutActions, type FacetCut } from '../../../sdk/governance/cut-call.js'
import type { Contract } from '../compile/load-build.js'
import type { Live } from './live.js'
import type { ModuleChanges } from './modules.js'
import { byFacet, type Facet, type Route, type RouteChanges, touchedBy } from './routes.js'

/** The init of a cut. */
export interface Init extends Facet {
  calldata: Hex
  /** The call, for a person: `init(3)`. */
  call: string
  /** What diamond.json says that it may change. */
  changes: readonly string[]
  /** If it is `ModulesInit`, the inits that it runs. */
  steps?: readonly Init[]
}

/** The inits that do a cut's own work: those that `ModulesInit` runs, or else its one init. */
export function stepsOf<One extends { steps?: readonly One[] | undefined }>(init: One | undefined): readonly One[] {
  return init ? (init.steps ?? [init]) : []
}

/** All code that runs as a cut's init. */
export function initsOf<One extends { steps?: readonly One[] | undefined }>(init: One | undefined): One[] {
  return init ? [init, ...(init.steps ?? [])] : []
}

/** A cut that has not been made. */
export interface Cut extends RouteChanges {
  /** The diamond that it was worked out for. */
  live: Live
  init: Init | undefined
  modules: ModuleChanges
  /** The facets and the init that it needs and the diamond does not run yet. */
  contracts: Contract[]
  /** What its signers should know. */
  warnings: string[]
}

const GUARDED_CUT = toFunctionSelector(getAbiItem({ abi: diamondAbi, name: 'guardedCut' }))

/** Changes of routing, as the contracts take them. */
export function toFacetCuts({ add, replace, remove }: RouteChanges): FacetCut[] {
  const cut = (facetAddress: Address, action: (typeof cutActions)[number], routes: Route[]): FacetCut => ({
    facetAddress,
    action: cutActions.indexOf(action),
    functionSelectors: routes.map(({ selector }) => selector),
  })
  return [
    ...byFacet(add).map(({ facet, routes }) => cut(facet.address, 'Add', routes)),
    ...byFacet(replace).map(({ facet, routes }) => cut(facet.address, 'Replace', routes)),
    ...(remove.length > 0 ? [cut(zeroAddress, 'Remove', remove)] : []),
  ]
}

/** Whether a cut would do nothing. */
export function isEmpty(cut: Cut): boolean {
  return touchedBy(cut).length === 0 && !cut.init
}

/** The warning that is due if the diamond cannot refuse a stale cut. */
export function stalenessWarnings({ routes }: Live): string[] {
  if (routes.has(GUARDED_CUT)) return []
  return ['The diamond has lost guardedCut, so this goes as a plain diamondCut, which another cut does not make stale.']
}

/** The one call that makes a cut. It reverts if another cut comes first. */
export function cutCall(diamond: Address, cut: Cut): Call {
  const args = [toFacetCuts(cut), cut.init?.address ?? zeroAddress, cut.init?.calldata ?? '0x'] as const
  return cut.live.routes.has(GUARDED_CUT)
    ? diamondCall(diamond, 'guardedCut', [BigInt(cut.live.cutCount), ...args])
    : diamondCall(diamond, 'diamondCut', args)
}
