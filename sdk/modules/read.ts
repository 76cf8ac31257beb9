import type {
  Abi,
  Address,
  Client,
  ContractFunctionArgs,
  ContractFunctionName,
  ContractFunctionReturnType,
  ReadContractParameters,
} from 'viem'
import { readContract } from 'viem/actions'
import { explained } from '../chain/contract-error.js'
import { steady } from '../chain/rpc/steady.js'
import type { AtBlock } from '../types.js'

/** Calls a view that a module adds to the diamond or to a season. */
export function readModule<ModuleAbi extends Abi, Name extends ContractFunctionName<ModuleAbi, 'view'>>(
  client: Client,
  contract: AtBlock & { abi: ModuleAbi; address: Address },
  functionName: Name,
  args: ContractFunctionArgs<ModuleAbi, 'view', Name>,
): Promise<ContractFunctionReturnType<ModuleAbi, 'view', Name>> {
  const request = { ...contract, functionName, args } as unknown as ReadContractParameters
  return explained(readContract(steady(client), request)) as never
}
