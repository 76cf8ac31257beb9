import type {
  Client,
  ContractFunctionArgs,
  ContractFunctionName,
  ContractFunctionReturnType,
  ReadContractParameters,
} from 'viem'
import { isAddress } from 'viem'
import { getBlockNumber, readContract } from 'viem/actions'
import { StoaError } from '../errors.js'
import { diamondAbi, seasonAbi } from '../generated/abi.js'
import type { AtBlock, OnDiamond, OnSeason } from '../types.js'
import { explained } from './contract-error.js'
import { steady } from './rpc/steady.js'

/** Without an address, a node would run the call's bytes as code, and fail without saying why. */
async function read(client: Client, option: string, request: ReadContractParameters): Promise<never> {
  if (!isAddress(request.address ?? '', { strict: false })) {
    throw new StoaError(`The option "${option}" must be an address. Given: ${JSON.stringify(request.address)}.`)
  }
  return explained(readContract(steady(client), request)) as never
}

/** Calls a view of the diamond. */
export function readDiamond<Name extends ContractFunctionName<typeof diamondAbi, 'view'>>(
  client: Client,
  { diamond, blockNumber }: OnDiamond & AtBlock,
  functionName: Name,
  args: ContractFunctionArgs<typeof diamondAbi, 'view', Name>,
): Promise<ContractFunctionReturnType<typeof diamondAbi, 'view', Name>> {
  const request = { abi: diamondAbi, address: diamond, functionName, args, blockNumber } as ReadContractParameters
  return read(client, 'diamond', request)
}

/** Calls a view of a season. */
export function readSeason<Name extends ContractFunctionName<typeof seasonAbi, 'view'>>(
  client: Client,
  { season, blockNumber }: OnSeason & AtBlock,
  functionName: Name,
  args: ContractFunctionArgs<typeof seasonAbi, 'view', Name>,
): Promise<ContractFunctionReturnType<typeof seasonAbi, 'view', Name>> {
  const request = { abi: seasonAbi, address: season, functionName, args, blockNumber } as ReadContractParameters
  return read(client, 'season', request)
}

/** The block that was asked for, or else the latest, so that the pages of one read agree with each other. */
export async function pinBlock(client: Client, { blockNumber }: AtBlock): Promise<bigint> {
  return blockNumber ?? explained(getBlockNumber(steady(client), { cacheTime: 0 }))
}
