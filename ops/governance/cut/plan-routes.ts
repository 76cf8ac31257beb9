// The planner proper. It reads no chain and no file.
import { getAbiItem, type Hex, toFunctionSelector } from 'viem'
import { StoaError } from '../../../sdk/errors.js'
import { diamondAbi } from '../../../sdk/generated/abi.js'
import type { DiamondConfig } from '../compile/config.js'
import {
  changesBetween,
  facetLabel,
  functionLabel,
  type Route,
  type RouteChanges,
  type Routes,
  referenceTo,
  refersTo,
} from './routes.js'

/** What a cut must do, and what it leaves although the build does not have it. */
export interface RoutePlan extends RouteChanges {
  /** Live functions of code that no record and no build knows. */
  unknown: Route[]
}

type Declared = Pick<DiamondConfig, 'overrides' | 'remove'> & Partial<Pick<DiamondConfig, 'moduleOverrides'>>

/** Without these a diamond could not be cut, inspected or handed over. */
const ESSENTIALS = new Map(
  (
    [
      ...(['diamondCut', 'guardedCut', 'cutCount', 'initHasRun'] as const),
      ...(['facets', 'facetFunctionSelectors', 'facetAddresses', 'facetAddress', 'supportsInterface'] as const),
      ...(['owner', 'pendingOwner', 'transferOwnership', 'acceptOwnership'] as const),
    ] as const
  ).map((name) => [toFunctionSelector(getAbiItem({ abi: diamondAbi, name })), name]),
)

/** A season calls these on a receiver, with data that its sender chose. On the diamond, that would forge a caller. */
const RECEIVER_HOOKS = new Map<Hex, string>([
  ['0xf23a6e61', 'onERC1155Received'],
  ['0xbc197c81', 'onERC1155BatchReceived'],
  ['0x150b7a02', 'onERC721Received'],
])

const shown = (route: Route): string => `${facetLabel(route.facet)}.${functionLabel(route)}`
const differ = (a: Route, b: Route): boolean => !!a.signature && !!b.signature && a.signature !== b.signature
const clash = (a: Route, b: Route): string =>
  `${shown(a)} and ${shown(b)} are different functions with the same selector, ${a.selector}. Rename one.`

/** Throws if there is a reason to. */
export function refuseCut(reasons: readonly string[]): void {
  if (reasons.length > 0) throw new StoaError(`The cut is refused:${reasons.map((reason) => `\n  ${reason}`).join('')}`)
}

/** Why a diamond may not be left without these selectors, if it may not. */
export function essentialLosses(isLost: (selector: Hex) => boolean): string[] {
  const lost = [...ESSENTIALS].filter(([selector]) => isLost(selector)).map(([, name]) => name)
  if (lost.length === 0) return []
  return [`The diamond would be without ${lost.join(', ')}. The cut, loupe and ownership functions must stay.`]
}

/** Why these routes may not be made, for those that are a token receiver's hook. */
function hookRefusals(routes: Iterable<Route>): string[] {
  return [...routes].flatMap(({ selector, facet }) => {
    const hook = RECEIVER_HOOKS.get(selector)
    if (!hook) return []
    return `${facetLabel(facet)} would serve ${hook} (${selector}). With a token receiver's hook on the diamond, a sender could act as any account. Leave it out: "remove": ["${selector}"] in diamond.json.`
  })
}

const isRemoved = (route: Route, { remove }: Declared): boolean =>
  remove.some((name) => refersTo(name, route, 'optional'))

/** Those that may serve a function that several facets export: whom diamond.json names, or else a module above the rest. */
function winnersOf(rivals: readonly Route[], { overrides, moduleOverrides = [] }: Declared): Route[] {
  const named = rivals.filter((route) => overrides.some((reference) => refersTo(reference, route)))
  if (named.length > 0) return named
  return rivals.filter((route) =>
    moduleOverrides.some(
      ({ reference, over }) =>
        refersTo(reference, route) && rivals.every((rival) => rival === route || over.includes(rival.facet.name ?? '')),
    ),
  )
}

/** One route for each selector that the listed facets export, less those that diamond.json removes. */
export function targetRoutes(all: readonly Route[], declared: Declared): Map<Hex, Route> {
  const exported = all.filter((route) => !isRemoved(route, declared))
  const reasons: string[] = []
  const chosen = new Map<Hex, Route>()
  for (const selector of new Set(exported.map((route) => route.selector))) {
    const claims = exported.filter((route) => route.selector === selector)
    // A facet that is listed by address has no ABI, and borrows the signature.
    const signature = claims.find((route) => route.signature)?.signature
    const rivals = claims.map((route) => ({ ...route, signature: route.signature ?? signature }))
    const winners = winnersOf(rivals, declared)
    const route = (winners[0] ?? rivals.at(-1)) as Route
    const other = rivals.find((rival) => differ(rival, route))
    if (other) reasons.push(clash(other, route))
    else if (rivals.length > 1 && winners.length !== 1) {
      const facets = rivals.map(({ facet }) => facetLabel(facet)).join(' and ')
      reasons.push(
        `${facets} each export ${functionLabel(route)}. Name the one that serves it in diamond.json: "overrides": ["${referenceTo(route)}"].`,
      )
    }
    chosen.set(selector, route)
  }
  refuseCut([...reasons, ...essentialLosses((selector) => !chosen.has(selector))])
  return chosen
}

/**
 * The cut that takes a diamond from its live routes to those that its listed facets export.
 * A facet is its code: one that is live already stays where it is, whatever address the build would give it.
 */
export function planRoutes(live: Routes, exported: readonly Route[], declared: Declared): RoutePlan {
  const target = targetRoutes(exported, declared)
  const reasons: string[] = []
  for (const [selector, route] of target) {
    const now = live.get(selector)
    if (now && differ(now, route) && !isRemoved(now, declared)) reasons.push(clash(now, route))
    const twin = [now, ...live.values()].find((one) => one?.facet.codeHash === route.facet.codeHash)
    if (twin) target.set(selector, { ...route, facet: { ...route.facet, address: twin.facet.address } })
  }

  // What a listed facet exports is out of the target only by name, though the live code's name for it may be unknown.
  const isAsked = (route: Route): boolean =>
    isRemoved(route, declared) || exported.some(({ selector }) => selector === route.selector)
  const unasked = [...live.values()].filter((route) => !target.has(route.selector) && !isAsked(route))
  const unknown = unasked.filter(({ facet }) => facet.name === undefined)
  for (const route of unknown) target.set(route.selector, route)
  for (const route of unasked.filter(({ facet }) => facet.name !== undefined)) {
    reasons.push(
      `${shown(route)} is live, and no listed facet exports it. List its facet in diamond.json, or ask for its removal there: "remove": ["${functionLabel(route)}"].`,
    )
  }
  refuseCut([...reasons, ...hookRefusals(target.values())])
  return { ...changesBetween(live, target), unknown }
}
