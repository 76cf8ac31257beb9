import { type Hex, isHex, zeroAddress } from 'viem'
import type { DiamondConnection } from '../../chain/diamond.js'
import { warn } from '../../cli/output.js'
import { type KnownCode, readKnownCode } from '../compile/known-code.js'
import { type Build, contractsOf, loadBuildFor } from '../compile/load-build.js'
import { type Cut, initsOf, stalenessWarnings } from '../cut/cut.js'
import { deterministicAddress } from '../cut/deterministic.js'
import { exportedRoutes } from '../cut/exported.js'
import { seasonWarnings } from '../cut/foreign.js'
import { routeTo } from '../cut/history.js'
import { type Live, readLive } from '../cut/live.js'
import { partialRemovals, removalFaults } from '../cut/module-uses.js'
import { moduleChanges } from '../cut/modules.js'
import { anyBuildHasRun, planInit } from '../cut/plan-init.js'
import { lostOverrides, planWithModules } from '../cut/plan-modules.js'
import { type RoutePlan, refuseCut } from '../cut/plan-routes.js'
import { refersTo, withChanges } from '../cut/routes.js'
import { checkStorage } from './plan-storage.js'

/** A diamond, with all that the working folder knows of it. */
export interface Survey {
  build: Build
  known: KnownCode
  live: Live
}

/** The cut that makes a diamond run the build. */
export interface Plan extends Cut, RoutePlan {
  /** Namespaces, fields and enum members that are new. */
  appended: string[]
}

/** Options of {@link planUpgrade}. */
export interface PlanOptions {
  /** Takes functions from code whose layout is not recorded. */
  allowUnknownLayout?: boolean | undefined
}

/** Loads the build and the records, and reads the diamond. */
export async function survey(connection: DiamondConnection): Promise<Survey> {
  const build = loadBuildFor(connection)
  const known = readKnownCode(connection, build)
  return { build, known, live: await readLive(connection, known) }
}

/** A mistyped name under `remove` would otherwise pass for a removal that was made long ago. */
function unmatchedRemovals({ build, known, live }: Survey): string[] {
  const everKnown = [...known].flatMap(([codeHash, { name, functions }]) =>
    Object.keys(functions).map((selector) => routeTo({ name, codeHash, address: zeroAddress }, selector as Hex, known)),
  )
  const routes = [...live.routes.values(), ...everKnown]
  return build.config.remove
    .filter((name) => !isHex(name) && !routes.some((route) => refersTo(name, route, 'optional')))
    .map((name) => `diamond.json removes ${name}, and no function of that name is known.`)
}

/** A module's init runs only in the cut that adds the module. */
async function initsPassedOver(found: Survey, { modules }: Cut): Promise<string[]> {
  const warnings: string[] = []
  for (const { module, contract } of found.build.moduleInits) {
    if (modules.added.some(({ name }) => name === module.name) || (await anyBuildHasRun(found, contract))) continue
    warnings.push(
      `The module ${module.name} is live already, so its init ${contract.name} does not run, and no record shows that it has. To run it, name it under "init" in diamond.json.`,
    )
  }
  return warnings
}

/** Compares the live diamond with the build. It changes nothing, and throws for a cut that is not safe. */
export async function planUpgrade(
  connection: DiamondConnection,
  found: Survey,
  { allowUnknownLayout = false }: PlanOptions = {},
): Promise<Plan> {
  const { build, known, live } = found
  const exported = await exportedRoutes(connection, build, known)
  const routes = planWithModules({ build, known, live: live.routes, exported })
  const after = withChanges(live.routes, routes)
  refuseCut(await removalFaults(connection, found, after))
  const modules = moduleChanges(live.routes, after, known)
  const init = await planInit(found, modules)
  const arriving = [...routes.add, ...routes.replace]
  const needed = new Set([...arriving.map(({ facet }) => facet), ...initsOf(init)].map(({ address }) => address))
  const contracts = contractsOf(build).filter(({ bytecode }) => needed.delete(deterministicAddress(bytecode)))
  const cut = { ...routes, live, init, modules, contracts, warnings: stalenessWarnings(live) }

  const { appended, warnings } = await checkStorage(connection, { build, known, cut }, allowUnknownLayout)
  if (build.init && !initsOf(init).some(({ codeHash }) => codeHash === build.init?.codeHash)) {
    connection.say(`The init ${build.init.name} has run on this diamond, and is left out.`)
  }
  cut.warnings.push(
    ...warnings,
    ...(await seasonWarnings(connection, build, arriving)),
    ...unmatchedRemovals(found),
    ...(await partialRemovals(connection, found, after)),
    ...lostOverrides(build, exported, after),
    ...(await initsPassedOver(found, cut)),
  )
  for (const warning of cut.warnings) warn(warning)
  return { ...cut, appended }
}
