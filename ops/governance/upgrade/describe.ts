// Cuts as text and as JSON.

import { formatCount } from '../../../sdk/format.js'
import { table } from '../../cli/output.js'
import { type Cut, type Init, isEmpty, stepsOf } from '../cut/cut.js'
import type { CalledInit } from '../cut/history.js'
import type { ModuleChanges } from '../cut/modules.js'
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

const namesOf = (modules: ModuleChanges['added']): string[] => modules.map(({ name }) => name)

/** A line for the modules that a cut adds, and one for those that it removes. */
export function describeModules({ added, removed }: ModuleChanges): string[] {
  return [
    ...(added.length > 0 ? [`Modules added: ${namesOf(added).join(', ')}.`] : []),
    ...(removed.length > 0 ? [`Modules removed: ${namesOf(removed).join(', ')}. What they stored stays.`] : []),
  ]
}

/** A cut that has not been made. */
export function describeCut(cut: Cut): string[] {
  const { live, init, modules } = cut
  return [
    `Cut ${live.cutCount + 1}: ${countChanges(cut)}.`,
    ...describeModules(modules),
    ...describeChanges(cut),
    ...(init?.steps ? [`Through ${describeFacet(init)}:`] : []),
    ...modules.removed.map(({ inUse }) => `Revert unless ${inUse} is still 0`),
    ...stepsOf(init).flatMap((step) => [
      `Run once ${describeFacet(step)}`,
      `  ${step.call}, which may change: ${step.changes.join(', ') || 'nothing'}`,
    ]),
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

function initJson(init: Init | CalledInit): object {
  return { ...facetJson(init), calldata: init.calldata, ...(init.steps && { steps: init.steps.map(initJson) }) }
}

/** Changes of routing and of modules, and an init, in a command's JSON. */
export function changesJson(
  cut: RouteChanges & { init: Init | CalledInit | undefined; modules: ModuleChanges },
): object {
  const { add, replace, remove, init, modules } = cut
  return {
    add: add.map(routeJson),
    replace: replace.map(routeJson),
    remove: remove.map(routeJson),
    init: init ? initJson(init) : null,
    modules: { added: namesOf(modules.added), removed: namesOf(modules.removed) },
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
