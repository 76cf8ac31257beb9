import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { type Abi, type Address, parseAbi, zeroAddress } from 'viem'
import { type CutCall, cutActions } from '../../../sdk/governance/cut-call.js'
import { readModulesInit } from '../../../sdk/governance/modules-init.js'
import type { Names } from '../../chain/change/name-contracts.js'
import { codeHashAt } from '../../chain/code.js'
import type { Connection } from '../../chain/connect.js'
import type { KnownCode } from '../compile/known-code.js'

/** The functions that some cuts remove, which the build may no longer have, as the records know them. */
function removedFunctions(cuts: readonly CutCall[], recorded: KnownCode): Abi {
  const removals = cuts.flatMap(({ changes }) => changes.filter(({ action }) => cutActions[action] === 'Remove'))
  const signatures = removals
    .flatMap(({ functionSelectors }) => functionSelectors)
    .flatMap((selector) => [...recorded.values()].flatMap(({ functions }) => functions[selector] ?? []))
  return parseAbi(signatures.map((signature): string => `function ${signature}`))
}

/** The addresses of all code that a cut routes to or runs. */
function codeIn({ changes, init, initCalldata }: CutCall): Address[] {
  const { removals = [], steps = [] } = readModulesInit(initCalldata) ?? {}
  const inner = [...removals.map(({ facet }) => facet), ...steps.map((step) => step.init)]
  return [...changes.map(({ facetAddress }) => facetAddress), init, ...inner]
}

function describeBuild(folder: string): string {
  const config = join(folder, 'diamond.json')
  return existsSync(config) ? `that of ${config}` : `the package's own, since ${folder} has no diamond.json`
}

/** Names facets and inits by the hash of the code that the chain has for them. */
export async function nameCode(connection: Connection, cuts: readonly CutCall[]): Promise<Names> {
  const { contractsOf, loadBuildFor } = await import('../compile/load-build.js')
  const { readRecordedCode } = await import('../compile/known-code.js')
  const build = loadBuildFor(connection)
  const recorded = readRecordedCode(connection)
  const addresses = new Set(cuts.flatMap(codeIn))
  addresses.delete(zeroAddress)
  const contracts: Names['contracts'] = {}
  for (const address of addresses) {
    const hash = await codeHashAt(connection, address)
    const match = contractsOf(build).find(({ codeHash }) => codeHash === hash)
    if (match) {
      contracts[address] = { kind: build.facets.includes(match) ? 'facet' : 'init', name: match.name, abi: match.abi }
      continue
    }
    // A rollback goes back to such code.
    const earlier = recorded.get(hash)
    const origin = earlier?.module ? `the module ${earlier.module.name}, outside this build` : 'another build'
    if (earlier) contracts[address] = { kind: 'other build', name: `${earlier.name} of ${origin}` }
  }
  const abis = [...build.facets.map(({ abi }) => abi), removedFunctions(cuts, recorded)]
  return { contracts, abis, build: describeBuild(build.folder) }
}
