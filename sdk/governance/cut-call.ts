import { type Address, decodeFunctionData, type Hex } from 'viem'
import { diamondAbi } from '../generated/abi.js'

/** The contracts' `FacetCut`. */
export interface FacetCut {
  facetAddress: Address
  action: number
  functionSelectors: readonly Hex[]
}

/** The arguments of `guardedCut` or `diamondCut`. */
export interface CutCall {
  /** Absent for `diamondCut`, which runs whatever was cut since it was planned. */
  expectedCutCount: bigint | undefined
  changes: readonly FacetCut[]
  init: Address
  initCalldata: Hex
}

/** ERC-2535's `FacetCutAction`, in order. */
export const cutActions = ['Add', 'Replace', 'Remove'] as const

/** The cut that calldata makes, if it makes one. */
export function readCutCall(data: Hex): CutCall | undefined {
  try {
    const { functionName, args } = decodeFunctionData({ abi: diamondAbi, data })
    if (functionName !== 'guardedCut' && functionName !== 'diamondCut') return undefined
    const [expectedCutCount, changes, init, initCalldata] = functionName === 'guardedCut' ? args : [undefined, ...args]
    return { expectedCutCount, changes, init, initCalldata }
  } catch {
    return undefined
  }
}
