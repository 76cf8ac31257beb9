// The call of `ModulesInit`, through which a cut checks the modules that it removes, and runs several inits.
import { type Address, decodeFunctionData, encodeFunctionData, type Hex } from 'viem'
import { modulesInitAbi } from '../generated/abi.js'

/** The contract's name. */
export const MODULES_INIT = 'ModulesInit'

/** Its arguments. */
export interface ModulesInitCall {
  removals: readonly { name: string; facet: Address; inUse: Hex }[]
  steps: readonly { init: Address; initCalldata: Hex }[]
}

/** Its calldata. */
export function encodeModulesInit({ removals, steps }: ModulesInitCall): Hex {
  return encodeFunctionData({ abi: modulesInitAbi, functionName: 'run', args: [removals, steps] })
}

/** What an init's calldata asks of it, if it is exactly such a call. That says nothing of the code that gets it. */
export function readModulesInit(data: Hex): ModulesInitCall | undefined {
  try {
    const [removals, steps] = decodeFunctionData({ abi: modulesInitAbi, data }).args
    return encodeModulesInit({ removals, steps }) === data.toLowerCase() ? { removals, steps } : undefined
  } catch {
    return undefined
  }
}
