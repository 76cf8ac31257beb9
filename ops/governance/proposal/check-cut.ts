import { type Address, type Hex, toFunctionSignature, zeroAddress } from 'viem'
import { type CutCall, cutActions, type FacetCut } from '../../../sdk/governance/cut-call.js'
import { decodeCall, findFunction, functionIn } from '../../../sdk/governance/decode-call.js'
import { MODULES_INIT, readModulesInit } from '../../../sdk/governance/modules-init.js'
import type { Names } from '../../chain/change/name-contracts.js'
import type { Warning } from './warning.js'

function listFunctions(selectors: readonly Hex[], { abis }: Names): string {
  const items = selectors.map((selector) => findFunction(selector, abis))
  return items.map((item, index) => (item ? toFunctionSignature(item) : selectors[index])).join(', ')
}

function unknownCode(kind: 'facet' | 'init', address: Address, { contracts, build }: Names): Warning {
  const known = contracts[address]
  const recorded = known?.kind === 'other build' ? ` By this folder's records it is ${known.name}.` : ''
  const message = `The code at ${address} matches no ${kind} of this build (${build}).${recorded} It would have full power over the diamond.`
  return { code: 'unknown-code', message }
}

function checkChange({ action, facetAddress, functionSelectors }: FacetCut, names: Names): Warning[] {
  if (cutActions[action] === 'Remove') {
    return [{ code: 'removal', message: `The cut removes ${listFunctions(functionSelectors, names)}.` }]
  }
  const facet = names.contracts[facetAddress]
  if (facet?.kind !== 'facet') return [unknownCode('facet', facetAddress, names)]
  const lacking = functionSelectors.filter((selector) => !functionIn(facet.abi ?? [], selector))
  if (lacking.length === 0) return []
  const message = `The cut routes ${listFunctions(lacking, names)} to ${facet.name}, which has no such function.`
  return [{ code: 'unknown-function', message }]
}

function checkInit({ init, initCalldata }: Pick<CutCall, 'init' | 'initCalldata'>, names: Names): Warning[] {
  if (init === zeroAddress) return []
  const known = names.contracts[init]
  if (known?.kind !== 'init') return [unknownCode('init', init, names)]
  const inner = known.name === MODULES_INIT && readModulesInit(initCalldata)
  if (inner) {
    const strangers = inner.removals.filter(({ facet }) => !names.contracts[facet]?.kind.match(/^(facet|other build)$/))
    return [
      ...strangers.map(({ facet }) => unknownCode('facet', facet, names)),
      ...inner.steps.flatMap((step) => checkInit(step, names)),
    ]
  }
  if (decodeCall(initCalldata, functionIn(known.abi ?? [], initCalldata.slice(0, 10)))?.exact) return []
  return [{ code: 'unknown-function', message: `The call to the init is not one of ${known.name}'s functions.` }]
}

function checkGuard({ expectedCutCount }: CutCall, cutCount: bigint | undefined): Warning[] {
  if (expectedCutCount === undefined) {
    const message =
      'This is a plain diamondCut: unlike a guardedCut, it still runs after another cut has made it stale.'
    return [{ code: 'unguarded-cut', message }]
  }
  if (cutCount === undefined || expectedCutCount === cutCount) return []
  const message = `The cut is stale: it was planned at cut count ${expectedCutCount}, and the diamond is at ${cutCount}.`
  return [{ code: 'stale-cut', message }]
}

/** What is wrong or dangerous in a cut. `cutCount` is the diamond's, if there is one to ask. */
export function checkCut(cut: CutCall, names: Names, cutCount: bigint | undefined): Warning[] {
  return [
    ...checkGuard(cut, cutCount),
    ...cut.changes.flatMap((change) => checkChange(change, names)),
    ...checkInit(cut, names),
  ]
}
