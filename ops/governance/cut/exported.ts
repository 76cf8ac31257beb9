import { type Address, decodeFunctionResult, encodeFunctionData, type Hex, keccak256, parseAbi } from 'viem'
import { ContractError, explained } from '../../../sdk/chain/contract-error.js'
import { StoaError } from '../../../sdk/errors.js'
import { hasCode } from '../../chain/code.js'
import type { Connection } from '../../chain/connect.js'
import { warn } from '../../cli/output.js'
import type { DiamondConfig } from '../compile/config.js'
import { type KnownCode, signaturesOf } from '../compile/known-code.js'
import { type Build, type Contract, contractsOf } from '../compile/load-build.js'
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

/** Code is known by its hash, so an artifact must deploy the very code that it states. */
async function assertStatedCode({ client }: Connection, { name, bytecode, codeHash }: Contract): Promise<void> {
  const { data = '0x' } = await explained(client.call({ data: bytecode }))
  if (keccak256(data) === codeHash) return
  throw new StoaError(`${name} deploys other code than its artifact's "deployedBytecode".`, {
    hint: 'Compile it again. If its constructor shapes its code, deploy it yourself, and list it by address.',
  })
}

async function routesOfBuilt(
  connection: Connection,
  { name, abi, bytecode, codeHash }: Contract,
  { remove }: DiamondConfig,
): Promise<Route[]> {
  const isRemoved = (selector: Hex): boolean => remove.some((one) => one.toLowerCase().endsWith(selector))
  const selectors = await askSelectors(connection, name, { code: bytecode })
  const signatures = signaturesOf(abi)
  const left = Object.entries(signatures).filter(([one]) => one !== EXPORT_SELECTORS && !selectors.includes(one as Hex))
  // A fallback can serve any selector.
  const strays = abi.some(({ type }) => type === 'fallback')
    ? []
    : selectors.filter((one) => !signatures[one] && !isRemoved(one))
  if (strays.length > 0) {
    const sentences = [
      ...strays.map((selector) => `${name} exports ${selector}, which is none of its functions.`),
      ...left.map(([selector, signature]) => `${signature}, ${selector}, is not exported.`),
    ]
    throw new StoaError(sentences.join(' '), {
      hint: 'A signature written by hand has no spaces or names, uint256 for uint, uint8 for an enum, and (…) for a struct.',
    })
  }
  for (const [, signature] of left) warn(`${name}.${signature} is not in its exportSelectors(), so it is not routed.`)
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
  for (const contract of contractsOf(build)) if (contract.artifact) await assertStatedCode(connection, contract)
  const routes = await Promise.all([
    ...build.facets.map((facet) => routesOfBuilt(connection, facet, build.config)),
    ...build.deployedFacets.map((address) => routesOfDeployed(connection, known, address)),
  ])
  return routes.flat()
}
