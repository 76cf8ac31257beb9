import {
  type Address,
  type Client,
  decodeFunctionResult,
  encodeFunctionData,
  parseAbi,
  serializeTransaction,
  zeroAddress,
} from 'viem'
import { ContractError } from './contract-error.js'
import { type Call, MAX_TRANSACTION_GAS, simulateCall } from './write.js'

/** The OP Stack's `GasPriceOracle`, which each of its chains has at this address. */
const GAS_PRICE_ORACLE: Address = '0x420000000000000000000000000000000000000F'

const abi = parseAbi(['function getL1Fee(bytes unsignedTransaction) view returns (uint256)'])
/** Only the fields' lengths count, and a real transaction's are no longer. */
const LONGEST = {
  chainId: 2 ** 31 - 1,
  nonce: 2 ** 24 - 1,
  gas: BigInt(MAX_TRANSACTION_GAS),
  maxFeePerGas: 10n ** 12n - 1n,
}
const withoutOracle = new WeakSet<Client>()

/** What a transaction would pay now for its data on L1, in wei, beyond gas times price. Zero off the OP Stack. */
export async function l1Fee(client: Client, { to, data }: Call): Promise<bigint> {
  if (withoutOracle.has(client)) return 0n
  const unsigned = serializeTransaction({ ...LONGEST, maxPriorityFeePerGas: LONGEST.maxFeePerGas, to, data })
  const question = { to: GAS_PRICE_ORACLE, data: encodeFunctionData({ abi, args: [unsigned] }), from: zeroAddress }
  const answer = await simulateCall(client, question).catch((error: unknown) => {
    if (error instanceof ContractError) return '0x' as const
    throw error
  })
  if (answer !== '0x') return decodeFunctionResult({ abi, data: answer })
  withoutOracle.add(client)
  return 0n
}
