import { type Address, decodeFunctionResult, encodeFunctionData, type Hex, parseAbi } from 'viem'
import { ContractError, explained } from '../../../sdk/chain/contract-error.js'
import { StoaError } from '../../../sdk/errors.js'
import { hasCode } from '../../chain/code.js'
import type { Connection } from '../../chain/connect.js'
import { warn } from '../../cli/output.js'
import { type KnownCode, signaturesOf } from '../compile/known-code.js'
import type { Build, Contract } from '../compile/load-build.js'
import { deterministicAddress } from './deterministic.js'
import { identify, routeTo } from './history.js'
import type { Route } from './routes.js'

const abi = parseAbi(['function exportSelectors() pure returns (bytes)'])
const EXPORT_SELECTORS = encodeFunctionData({ abi })

/** What `exportSelectors()` answers. A facet given by its `code` need not be deployed: the call keeps nothing. */
async function askSelectors(
  { client }: Connection,
  name: string,
  facet: { to: Address } | { code: Hex },
): Promise<Hex[]> {
  const answer = await explained(client.call({ ...facet, data: EXPORT_SELECTORS })).catch((error: unknown) => {
    if (!(error instanceof ContractError)) throw error
  })
  let packed = ''
  try {
    packed = decodeFunctionResult({ abi, data: answer?.data ?? '0x' }).slice(2)
  } catch {
    // It answered with something other than bytes, which is refused below.
  }
  if (packed === '' || packed.length % 8 !== 0) {
    throw new StoaError(`${name} is not a facet: exportSelectors() does not give its selectors.`, {
      hint: 'It needs `exportSelectors() external pure returns (bytes)`, with the selectors packed four bytes each.',
    })
  }
  const selectors = new Set(Array.from(packed.matchAll(/.{8}/g), ([selector]): Hex => `0x${selector}`))
  return [...selectors].filter((selector) => selector !== EXPORT_SELECTORS)
}

async function routesOfBuilt(connection: Connection, { name, abi, bytecode, codeHash }: Contract): Promise<Route[]> {
  const selectors = await askSelectors(connection, name, { code: bytecode })
  const signatures = signaturesOf(abi)
  for (const [selector, signature] of Object.entries(signatures)) {
    if (selector === EXPORT_SELECTORS || selectors.includes(selector as Hex)) continue
    warn(`${name}.${signature} is not in its exportSelectors(), so it is not routed.`)
  }
  const facet = { name, address: deterministicAddress(bytecode), codeHash }
  return selectors.map((selector) => ({ selector, signature: signatures[selector], facet }))
}

async function routesOfDeployed(connection: Connection, known: KnownCode, address: Address): Promise<Route[]> {
  if (!(await hasCode(connection, address))) {
    throw new StoaError(`diamond.json lists ${address}, and chain ${connection.chainId} has no contract there.`)
  }
  const facet = await identify(connection, known, address)
  return (await askSelectors(connection, address, { to: address })).map((selector) => routeTo(facet, selector, known))
}

/** A route for each function that each listed facet exports. Two facets may export the same. */
export async function exportedRoutes(connection: Connection, build: Build, known: KnownCode): Promise<Route[]> {
  const routes = await Promise.all([
    ...build.facets.map((facet) => routesOfBuilt(connection, facet)),
    ...build.deployedFacets.map((address) => routesOfDeployed(connection, known, address)),
  ])
  return routes.flat()
}
