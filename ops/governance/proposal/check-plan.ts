// Code that matches the build can still be routed, or an init called, in a way that nobody reviewed.

import { RpcFault } from '../../../sdk/chain/rpc/fault.js'
import { StoaError } from '../../../sdk/errors.js'
import { quote } from '../../../sdk/format.js'
import { type CutCall, cutActions } from '../../../sdk/governance/cut-call.js'
import { decodeCall, functionIn } from '../../../sdk/governance/decode-call.js'
import { readModulesInit } from '../../../sdk/governance/modules-init.js'
import type { DiamondConnection } from '../../chain/diamond.js'
import { toJson } from '../../cli/output.js'
import { type Build, contractsOf } from '../compile/load-build.js'
import type { Init } from '../cut/cut.js'
import { exportedRoutes } from '../cut/exported.js'
import { type CalledInit, identifyInit, routesAfter } from '../cut/history.js'
import { partialRemovals, removalFaults } from '../cut/module-uses.js'
import { type ModuleChanges, moduleChanges } from '../cut/modules.js'
import { planInit } from '../cut/plan-init.js'
import { planWithModules } from '../cut/plan-modules.js'
import { facetLabel, functionLabel, type Route, type Routes, withChanges } from '../cut/routes.js'
import { type Survey, survey } from '../upgrade/plan.js'
import type { Warning } from './warning.js'

/** The routes that the build asks for. A rollback removes what the earlier build never had, and so cannot name. */
async function plannedRoutes(
  connection: DiamondConnection,
  { build, known, live }: Survey,
  { changes }: CutCall,
): Promise<Routes> {
  const exported = await exportedRoutes(connection, build, known)
  const dropped = changes
    .flatMap(({ action, functionSelectors }) => (cutActions[action] === 'Remove' ? functionSelectors : []))
    .filter((selector) => !exported.some((route) => route.selector === selector))
  return withChanges(live.routes, planWithModules({ build, known, live: live.routes, exported, dropped }))
}

function routeDifferences(proposed: Routes, planned: Routes): string[] {
  const label = (route: Route | undefined): string => (route ? facetLabel(route.facet) : 'no facet')
  return [...new Map([...proposed, ...planned])].flatMap(([selector, route]) => {
    const [got, wanted] = [proposed.get(selector), planned.get(selector)]
    if (got?.facet.codeHash === wanted?.facet.codeHash) return []
    const version = label(got) === label(wanted) ? 'another version of ' : ''
    return `${functionLabel(route)}: ${version}${label(got)} after the cut, ${label(wanted)} in the build`
  })
}

function initLabel(init: Init | CalledInit | undefined, build: Build): string {
  if (!init) return 'no init'
  const contract = contractsOf(build).find(({ codeHash }) => codeHash === init.codeHash)
  if (!contract || contract === build.firstInit || build.facets.includes(contract)) return `the init at ${init.address}`
  if (init.steps) {
    const checks = (readModulesInit(init.calldata)?.removals ?? []).map(
      ({ name, facet, inUse }) => `a check that ${quote(name)} is unused, by ${inUse} of ${facet}`,
    )
    const steps = init.steps.map((step) => initLabel(step, build))
    return `${contract.name} with ${[...checks, ...steps].join(' and ') || 'nothing to do'}`
  }
  const call = decodeCall(init.calldata, functionIn(contract.abi, init.calldata.slice(0, 10)))
  if (!call?.exact) return `${contract.name} with the data ${init.calldata}`
  const shown = (arg: unknown): string => (typeof arg === 'bigint' ? String(arg) : toJson(arg, 0))
  return `${contract.name}.${call.item.name}(${call.args.map(shown).join(', ')})`
}

async function differences(
  connection: DiamondConnection,
  found: Survey,
  cut: CutCall,
  proposed: Routes,
): Promise<string[]> {
  const { build, known, live } = found
  const planned = await plannedRoutes(connection, found, cut)
  const routes = routeDifferences(proposed, planned)
  const wanted = await planInit(found, moduleChanges(live.routes, planned, known))
  const got = await identifyInit(connection, known, cut)
  const isSameInit =
    got?.codeHash === wanted?.codeHash && got?.calldata.toLowerCase() === wanted?.calldata.toLowerCase()
  return [
    routes.length > 0 && `The cut's routes are not those that this build plans:\n  ${routes.join('\n  ')}`,
    !isSameInit && `The cut runs ${initLabel(got, build)}, and the build plans ${initLabel(wanted, build)}.`,
  ].filter((message) => message !== false)
}

/** Where a cut differs from the one that the folder's build plans, and what it does to modules. */
export async function checkAgainstPlan(
  connection: DiamondConnection,
  cut: CutCall,
): Promise<{ warnings: Warning[]; modules: ModuleChanges }> {
  const found = await survey(connection)
  // A stale cut has a warning of its own, and was planned for other routes than today's.
  if (cut.expectedCutCount !== undefined && cut.expectedCutCount < found.live.cutCount)
    return { warnings: [], modules: { added: [], removed: [] } }
  const proposed = await routesAfter(connection, found.known, found.live.routes, cut.changes)
  const needed = [
    ...(await removalFaults(connection, found, proposed)),
    ...(await partialRemovals(connection, found, proposed)),
  ]
  const messages = await differences(connection, found, cut, proposed).catch((error: unknown) => {
    if (!(error instanceof StoaError) || error instanceof RpcFault) throw error
    return [`The cut cannot be compared with this build, for which planning fails. ${error.message}`]
  })
  const warnings = [
    ...needed.map((message): Warning => ({ code: 'module-needed', message })),
    ...messages.map((message): Warning => ({ code: 'unplanned-cut', message })),
  ]
  return { warnings, modules: moduleChanges(found.live.routes, proposed, found.known) }
}
