import type { Address, Hex } from 'viem'

/** A facet on chain, or where one will be. */
export interface Facet {
  /** Absent if its code matches no record and no build. */
  name: string | undefined
  address: Address
  codeHash: Hex
}

/** A function, and the facet that serves it. */
export interface Route {
  selector: Hex
  /** Absent if the facet's ABI is not known. */
  signature: string | undefined
  facet: Facet
}

/** A diamond's routes, by selector. */
export type Routes = ReadonlyMap<Hex, Route>

/** What a cut does to routing. Each list has the route as it will be, or for a removal as it was. */
export interface RouteChanges {
  add: Route[]
  replace: (Route & { from: Facet })[]
  remove: Route[]
}

/** What to call a facet. */
export function facetLabel({ name, address }: Facet): string {
  return name ?? address
}

/** What to call a function. */
export function functionLabel({ selector, signature }: Route): string {
  return signature ?? selector
}

/** How diamond.json would name a route: `MintFacet.mint`. */
export function referenceTo(route: Route): string {
  return `${facetLabel(route.facet)}.${functionLabel(route).replace(/\(.*/, '')}`
}

/** Whether a reference means this route. It is a function's name, signature or selector, after its facet and a dot. */
export function refersTo(reference: string, route: Route, facetIs: 'needed' | 'optional' = 'needed'): boolean {
  const [, facet, name = ''] = /^(?:([\w$]+)\.)?(.*)$/.exec(reference.replace(/\s/g, '')) ?? []
  const { address, name: facetName } = route.facet
  const sameFacet = facet
    ? facet === facetName || facet.toLowerCase() === address.toLowerCase()
    : facetIs === 'optional'
  const spellings = [route.signature, route.signature?.split('(')[0]]
  return sameFacet && (spellings.includes(name) || name.toLowerCase() === route.selector)
}

/** Routes, gathered by the address of their facet. */
export function byFacet<Item extends Route>(routes: Iterable<Item>): { facet: Facet; routes: Item[] }[] {
  const groups = new Map<Address, { facet: Facet; routes: Item[] }>()
  for (const route of routes) {
    const group = groups.get(route.facet.address) ?? { facet: route.facet, routes: [] }
    group.routes.push(route)
    groups.set(route.facet.address, group)
  }
  return [...groups.values()]
}

/** The facets of some routes, each once. */
export function facetsOf(routes: Iterable<Route>): Facet[] {
  return byFacet(routes).map(({ facet }) => facet)
}

/** The routes after some changes. */
export function withChanges(routes: Routes, { add, replace, remove }: RouteChanges): Routes {
  const after = new Map(routes)
  for (const route of [...add, ...replace]) after.set(route.selector, route)
  for (const { selector } of remove) after.delete(selector)
  return after
}

/** The changes that lead from some routes to others. */
export function changesBetween(before: Routes, after: Routes): RouteChanges {
  return {
    add: [...after.values()].filter(({ selector }) => !before.has(selector)),
    replace: [...after.values()].flatMap((route) => {
      const from = before.get(route.selector)?.facet
      return from && from.address !== route.facet.address ? [{ ...route, from }] : []
    }),
    remove: [...before.values()].filter(({ selector }) => !after.has(selector)),
  }
}

/** Every route that some changes touch. */
export function touchedBy({ add, replace, remove }: RouteChanges): Route[] {
  return [...add, ...replace, ...remove]
}
