import { type Address, type Hex, zeroAddress } from 'viem'
import { scanDiamond } from '../../../sdk/chain/logs/diamond-logs.js'
import type { CutCall } from '../../../sdk/governance/cut-call.js'
import { MODULES_INIT, readModulesInit } from '../../../sdk/governance/modules-init.js'
import type { AtBlock } from '../../../sdk/types.js'
import { codeHashAt } from '../../chain/code.js'
import type { Connection } from '../../chain/connect.js'
import type { DiamondConnection } from '../../chain/diamond.js'
import type { KnownCode } from '../compile/known-code.js'
import { changesBetween, type Facet, facetsOf, type Route, type RouteChanges, type Routes } from './routes.js'

/** The init that a cut's call names. */
export interface CalledInit extends Facet {
  calldata: Hex
  /** If it is `ModulesInit`, the inits that it runs. */
  steps?: CalledInit[]
}

/** A cut that was made. */
export interface PastCut extends RouteChanges {
  /** Counts from 1, which is the diamond's creation. */
  number: number
  blockNumber: bigint
  transactionHash: Hex
  init: CalledInit | undefined
  /** All routes, after it. */
  routes: Routes
}

/** Says what code is at an address. */
export async function identify(connection: Connection, known: KnownCode, address: Address): Promise<Facet> {
  const codeHash = await codeHashAt(connection, address)
  return { name: known.get(codeHash)?.name, address, codeHash }
}

/** Says which init a cut runs, if any. */
export async function identifyInit(
  connection: Connection,
  known: KnownCode,
  { init, initCalldata: calldata }: Pick<CutCall, 'init' | 'initCalldata'>,
): Promise<PastCut['init']> {
  if (init === zeroAddress) return undefined
  const called = { ...(await identify(connection, known, init)), calldata }
  const inner = called.name === MODULES_INIT ? readModulesInit(calldata)?.steps : undefined
  if (!inner) return called
  const steps = inner.map(async (step) => ({
    ...(await identify(connection, known, step.init)),
    calldata: step.initCalldata,
  }))
  return { ...called, steps: await Promise.all(steps) }
}

/** The facets and the init that a cut brought to the diamond. */
export function broughtBy({ add, replace, init }: PastCut): Facet[] {
  return [...facetsOf([...add, ...replace]), ...(init ? [init, ...(init.steps ?? [])] : [])]
}

/** The route of a selector to a facet. */
export function routeTo(facet: Facet, selector: Hex, known: KnownCode): Route {
  return { selector, signature: known.get(facet.codeHash)?.functions[selector], facet }
}

/** The routes that a cut leaves, from its changes as the contracts take them. */
export async function routesAfter(
  connection: Connection,
  known: KnownCode,
  before: Routes,
  changes: CutCall['changes'],
): Promise<Routes> {
  const routes = new Map(before)
  for (const { facetAddress, functionSelectors } of changes) {
    const facet = facetAddress === zeroAddress ? undefined : await identify(connection, known, facetAddress)
    for (const selector of functionSelectors) {
      if (facet) routes.set(selector, routeTo(facet, selector, known))
      else routes.delete(selector)
    }
  }
  return routes
}

/** Every cut of the diamond, oldest first, rebuilt from its `DiamondCut` events. */
export async function readHistory(connection: DiamondConnection & AtBlock, known: KnownCode): Promise<PastCut[]> {
  const logs = await scanDiamond(connection.client, connection, 'DiamondCut')
  const history: PastCut[] = []
  for (const { args, blockNumber, transactionHash } of logs) {
    const before = history.at(-1)?.routes ?? new Map()
    const routes = await routesAfter(connection, known, before, args.cuts)
    const init = await identifyInit(connection, known, args)
    history.push({
      number: history.length + 1,
      blockNumber,
      transactionHash,
      init,
      routes,
      ...changesBetween(before, routes),
    })
  }
  return history
}
