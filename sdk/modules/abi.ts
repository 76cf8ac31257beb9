import {
  type Address,
  type ContractFunctionArgs,
  type ContractFunctionName,
  type EncodeFunctionDataParameters,
  encodeFunctionData,
} from 'viem'
import type { Call } from '../chain/write.js'
import { bridgeModuleAbi, diamondAbi, erc721ModuleAbi, onchainModuleAbi, salesModuleAbi } from '../generated/abi.js'

/** What can be called at a diamond that has all of our modules. */
export const fullDiamondAbi = [
  ...diamondAbi,
  ...erc721ModuleAbi,
  ...bridgeModuleAbi,
  ...onchainModuleAbi,
  ...salesModuleAbi,
] as const

/** A call to a function that a module adds to the diamond. */
export function moduleCall<Name extends ContractFunctionName<typeof fullDiamondAbi, 'nonpayable'>>(
  to: Address,
  functionName: Name,
  args: ContractFunctionArgs<typeof fullDiamondAbi, 'nonpayable', Name>,
): Call {
  return { to, data: encodeFunctionData({ abi: fullDiamondAbi, functionName, args } as EncodeFunctionDataParameters) }
}
