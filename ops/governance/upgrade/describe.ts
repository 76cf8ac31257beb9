// Cuts as text and as JSON.

import { formatCount } from '../../../sdk/format.js'
import { table } from '../../cli/output.js'
import { type Cut, isEmpty } from '../cut/cut.js'
import { byFacet, type Facet, facetLabel, functionLabel, type Route, type RouteChanges } from '../cut/routes.js'
import type { Plan } from './plan.js'

/** A facet's name and address, or the warning that its code is not known. */
export function describeFacet({ name, address }: Facet): string {
  return `${name ?? 'unknown code'} at ${address}`
}

/** Routes under a heading for each facet. */
function describeRoutes(verb: string, routes: readonly (Route & { from?: Facet })[]): string[] {
  return byFacet(routes).flatMap(({ facet, routes }) => [
    `${verb} ${describeFacet(facet)}`,
    ...routes.map(({ selector, signature = '', from }) =>
      table([[selector, signature, from ? `(was ${facetLabel(from)})` : '']], '  '),
    ),
  ])
}

/** Changes of routing, a line a function. */
export function describeChanges({ add, replace, remove }: RouteChanges): string[] {
  return [
    ...describeRoutes('Add from', add),
    ...describeRoutes('Replace with', replace),
    ...describeRoutes('Remove from', remove),
  ]
}

/** `2 added, 1 replaced, 0 removed`. */
export function countChanges({ add, replace, remove }: RouteChanges): string {
  return `${add.length} added, ${replace.length} replaced, ${remove.length} removed`
}

/** A cut that has not been made. */
export function describeCut(cut: Cut): string[] {
  const { live, init } = cut
  return [
    `Cut ${live.cutCount + 1}: ${countChanges(cut)}.`,
    ...describeChanges(cut),
    ...(init
      ? [`Run once ${describeFacet(init)}`, `  ${init.call}, which may change: ${init.changes.join(', ') || 'nothing'}`]
      : []),
  ]
}

/** A plan, with what it leaves alone. */
export function describePlan(plan: Plan): string {
  const { live, replace, remove, unknown, appended } = plan
  const unchanged = formatCount(live.routes.size - replace.length - remove.length - unknown.length, 'function')
  const storage = `The storage check passed.${appended.length > 0 ? ` New: ${appended.join(', ')}.` : ''}`
  return [
    ...(isEmpty(plan) ? [`Nothing to cut: the diamond runs this build in ${unchanged}.`] : describeCut(plan)),
    ...describeRoutes('Leave alone', unknown),
    ...(isEmpty(plan) ? [] : [`Unchanged: ${unchanged}.`, storage]),
  ].join('\n')
}

/** A facet or an init in a command's JSON. */
function facetJson({ name, address, codeHash }: Facet): object {
  return { name: name ?? null, address, codeHash }
}

/** A route in a command's JSON. */
export function routeJson(route: Route & { from?: Facet }): object {
  const { selector, facet, from } = route
  return { selector, function: functionLabel(route), facet: facetJson(facet), from: from && facetJson(from) }
}

/** Changes of routing and an init, in a command's JSON. */
export function changesJson(cut: RouteChanges & { init: (Facet & { calldata: string }) | undefined }): object {
  const { add, replace, remove, init } = cut
  return {
    add: add.map(routeJson),
    replace: replace.map(routeJson),
    remove: remove.map(routeJson),
    init: init ? { ...facetJson(init), calldata: init.calldata } : null,
  }
}

/** A cut that has not been made, in a command's JSON. */
export function cutJson(cut: Cut): object {
  return { cutCount: cut.live.cutCount, ...changesJson(cut), warnings: cut.warnings }
}

/** A plan in a command's JSON. */
export function planJson(plan: Plan): Record<string, unknown> {
  return { ...cutJson(plan), unknown: plan.unknown.map(routeJson), appended: plan.appended }
}
