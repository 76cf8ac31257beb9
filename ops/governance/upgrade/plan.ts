import { type Hex, isHex, zeroAddress } from 'viem'
import type { DiamondConnection } from '../../chain/diamond.js'
import { warn } from '../../cli/output.js'
import { type KnownCode, readKnownCode } from '../compile/known-code.js'
import { type Build, contractsOf, loadBuild } from '../compile/load-build.js'
import { type Cut, stalenessWarnings } from '../cut/cut.js'
import { deterministicAddress } from '../cut/deterministic.js'
import { exportedRoutes } from '../cut/exported.js'
import { seasonWarnings } from '../cut/foreign.js'
import { routeTo } from '../cut/history.js'
import { type Live, readLive } from '../cut/live.js'
import { planRoutes, type RoutePlan } from '../cut/plan-routes.js'
import { refersTo } from '../cut/routes.js'
import { planInit } from './plan-init.js'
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
  const build = loadBuild(connection.cwd)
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

/** Compares the live diamond with the build. It changes nothing, and throws for a cut that is not safe. */
export async function planUpgrade(
  connection: DiamondConnection,
  { build, known, live }: Survey,
  { allowUnknownLayout = false }: PlanOptions = {},
): Promise<Plan> {
  const routes = planRoutes(live.routes, await exportedRoutes(connection, build, known), build.config)
  const init = await planInit(build, live, known)
  const needed = new Set([...[...routes.add, ...routes.replace].map(({ facet }) => facet.address), init?.address])
  const contracts = contractsOf(build).filter(({ bytecode }) => needed.has(deterministicAddress(bytecode)))
  const cut = { ...routes, live, init, contracts, warnings: stalenessWarnings(live) }

  const { appended, warnings } = await checkStorage(connection, { build, known, cut }, allowUnknownLayout)
  if (build.init && !init) connection.say(`The init ${build.init.name} has run on this diamond, and is left out.`)
  const blind = await seasonWarnings(connection, build, [...cut.add, ...cut.replace])
  cut.warnings.push(...warnings, ...blind, ...unmatchedRemovals({ build, known, live }))
  for (const warning of cut.warnings) warn(warning)
  return { ...cut, appended }
}
