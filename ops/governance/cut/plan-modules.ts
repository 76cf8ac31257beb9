// The routes that a build plans, once its modules are taken into account.
import type { Hex } from 'viem'
import type { KnownCode } from '../compile/known-code.js'
import type { Build } from '../compile/load-build.js'
import { contractNameOf } from '../compile/modules/manifest.js'
import { inUseSelector, modulesIn } from './modules.js'
import { planRoutes, type RoutePlan, refuseCut } from './plan-routes.js'
import { facetLabel, functionLabel, type Route, type Routes, refersTo, withChanges } from './routes.js'

/** What there is to plan from. */
export interface Planning {
  build: Build
  known: KnownCode
  live: Routes
  exported: readonly Route[]
  /** More to remove than diamond.json asks. */
  dropped?: readonly Hex[]
}

/** The selectors of the live modules that diamond.json no longer lists, but for those that it has another facet for. */
function leavingSelectors({ build, known, live, exported, dropped = [] }: Planning): Hex[] {
  const { modules, listsModules } = build.config
  const isExported = (selector: Hex): boolean => exported.some((route) => route.selector === selector)
  const unlisted = modulesIn(live, known).filter(
    (mark) => !modules.some(({ name }) => name === mark.name) && !isExported(inUseSelector(mark)),
  )
  refuseCut(
    unlisted
      .filter((mark) => !listsModules && !dropped.includes(inUseSelector(mark)))
      .map(
        ({ name }) =>
          `The module ${name} is live, and no diamond.json here lists any module. Keep it with \`stoa module add\`, or let it go with \`stoa module remove ${name}\`.`,
      ),
  )
  const isTheirs = ({ facet }: Route): boolean =>
    unlisted.some(({ name }) => name === known.get(facet.codeHash)?.module?.name)
  const theirs = [...live.values()].filter(isTheirs).map(({ selector }) => selector)
  return [...theirs, ...unlisted.map(inUseSelector)].filter((selector) => !isExported(selector))
}

/** {@link planRoutes}, which also removes unlisted modules. What they overrode goes back to the facet that exports it. */
export function planWithModules(planning: Planning): RoutePlan {
  const { build, live, exported, dropped = [] } = planning
  const { config } = build
  const remove = [...config.remove, ...dropped, ...leavingSelectors(planning)]
  const plan = planRoutes(live, exported, { ...config, remove })
  const after = withChanges(live, plan)
  refuseCut(
    config.modules
      .filter(
        (module) => !module.facets.map(contractNameOf).includes(after.get(inUseSelector(module))?.facet.name ?? ''),
      )
      .map(
        ({ name, inUse }) =>
          `The module ${name} must serve its own ${inUse}. Put it in exportSelectors(), and neither remove nor override it.`,
      ),
  )
  return plan
}

/** A warning for each function that diamond.json keeps from a module that means to take it over. */
export function lostOverrides({ config }: Build, exported: readonly Route[], after: Routes): string[] {
  return config.moduleOverrides.flatMap(({ module, reference }) =>
    exported
      .filter((route) => refersTo(reference, route))
      .flatMap((route) => {
        const winner = after.get(route.selector)
        const isAbove = (one: (typeof config.moduleOverrides)[number]): boolean =>
          winner !== undefined && refersTo(one.reference, winner) && one.over.includes(facetLabel(route.facet))
        if (!winner || winner.facet.codeHash === route.facet.codeHash || config.moduleOverrides.some(isAbove)) return []
        return `diamond.json gives ${functionLabel(route)} to ${facetLabel(winner.facet)}, though the module ${module} overrides it. Unless that facet inherits ${facetLabel(route.facet)}, the module's seasons lose what it adds.`
      }),
  )
}
