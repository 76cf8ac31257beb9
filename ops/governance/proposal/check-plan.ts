// Code that matches the build can still be routed, or an init called, in a way that nobody reviewed.
import type { Hex } from 'viem'
import { RpcFault } from '../../../sdk/chain/rpc/fault.js'
import { StoaError } from '../../../sdk/errors.js'
import { type CutCall, cutActions } from '../../../sdk/governance/cut-call.js'
import { decodeCall, functionIn } from '../../../sdk/governance/decode-call.js'
import type { DiamondConnection } from '../../chain/diamond.js'
import { toJson } from '../../cli/output.js'
import type { Build } from '../compile/load-build.js'
import { exportedRoutes } from '../cut/exported.js'
import { identifyInit, routesAfter } from '../cut/history.js'
import { planRoutes } from '../cut/plan-routes.js'
import { type Facet, facetLabel, functionLabel, type Route, type Routes, withChanges } from '../cut/routes.js'
import { type Survey, survey } from '../upgrade/plan.js'
import { planInit } from '../upgrade/plan-init.js'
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
  const declared = { ...build.config, remove: [...build.config.remove, ...dropped] }
  return withChanges(live.routes, planRoutes(live.routes, exported, declared))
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

function initLabel(init: (Facet & { calldata: Hex }) | undefined, build: Build): string {
  if (!init) return 'no init'
  if (init.codeHash !== build.init?.codeHash) return `the init at ${init.address}`
  const call = decodeCall(init.calldata, functionIn(build.init.abi, init.calldata.slice(0, 10)))
  if (!call?.exact) return `${build.init.name} with the data ${init.calldata}`
  const shown = (arg: unknown): string => (typeof arg === 'bigint' ? String(arg) : toJson(arg, 0))
  return `${build.init.name}.${call.item.name}(${call.args.map(shown).join(', ')})`
}

async function differences(connection: DiamondConnection, found: Survey, cut: CutCall): Promise<string[]> {
  const { build, known, live } = found
  const proposed = await routesAfter(connection, known, live.routes, cut.changes)
  const routes = routeDifferences(proposed, await plannedRoutes(connection, found, cut))
  const wanted = await planInit(build, live, known)
  const got = await identifyInit(connection, known, cut)
  const isSameInit =
    got?.codeHash === wanted?.codeHash && got?.calldata.toLowerCase() === wanted?.calldata.toLowerCase()
  return [
    routes.length > 0 && `The cut's routes are not those that this build plans:\n  ${routes.join('\n  ')}`,
    !isSameInit && `The cut runs ${initLabel(got, build)}, and the build plans ${initLabel(wanted, build)}.`,
  ].filter((message) => message !== false)
}

/** Where a cut differs from the one that the folder's build plans for the diamond. */
export async function checkAgainstPlan(connection: DiamondConnection, cut: CutCall): Promise<Warning[]> {
  const found = await survey(connection)
  // A stale cut has a warning of its own, and was planned for other routes than today's.
  if (cut.expectedCutCount !== undefined && cut.expectedCutCount < found.live.cutCount) return []
  const messages = await differences(connection, found, cut).catch((error: unknown) => {
    if (!(error instanceof StoaError) || error instanceof RpcFault) throw error
    return [`The cut cannot be compared with this build, for which planning fails. ${error.message}`]
  })
  return messages.map((message) => ({ code: 'unplanned-cut', message }))
}
