import type {
  Client,
  ContractFunctionArgs,
  ContractFunctionName,
  ContractFunctionReturnType,
  ReadContractParameters,
} from 'viem'
import { getBlockNumber, readContract } from 'viem/actions'
import { diamondAbi, seasonAbi } from '../generated/abi.js'
import type { AtBlock, OnDiamond, OnSeason } from '../types.js'
import { explained } from './contract-error.js'

/** Calls a view of the diamond. */
export function readDiamond<Name extends ContractFunctionName<typeof diamondAbi, 'view'>>(
  client: Client,
  { diamond, blockNumber }: OnDiamond & AtBlock,
  functionName: Name,
  args: ContractFunctionArgs<typeof diamondAbi, 'view', Name>,
): Promise<ContractFunctionReturnType<typeof diamondAbi, 'view', Name>> {
  const request = { abi: diamondAbi, address: diamond, functionName, args, blockNumber } as ReadContractParameters
  return explained(readContract(client, request)) as never
}

/** Calls a view of a season. */
export function readSeason<Name extends ContractFunctionName<typeof seasonAbi, 'view'>>(
  client: Client,
  { season, blockNumber }: OnSeason & AtBlock,
  functionName: Name,
  args: ContractFunctionArgs<typeof seasonAbi, 'view', Name>,
): Promise<ContractFunctionReturnType<typeof seasonAbi, 'view', Name>> {
  const request = { abi: seasonAbi, address: season, functionName, args, blockNumber } as ReadContractParameters
  return explained(readContract(client, request)) as never
}

/** The block that was asked for, or else the latest, so that the pages of one read agree with each other. */
export async function pinBlock(client: Client, { blockNumber }: AtBlock): Promise<bigint> {
  return blockNumber ?? explained(getBlockNumber(client, { cacheTime: 0 }))
}
