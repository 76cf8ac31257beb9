import {
  type Account,
  type Address,
  type Chain,
  type Client,
  type ContractFunctionArgs,
  type ContractFunctionName,
  type EncodeFunctionDataParameters,
  encodeFunctionData,
  type Hex,
  type TransactionReceipt,
  type Transport,
} from 'viem'
import { call, estimateGas, getTransactionCount, sendTransaction } from 'viem/actions'
import { StoaError } from '../errors.js'
import { diamondAbi, seasonAbi } from '../generated/abi.js'
import { ContractError, explained } from './contract-error.js'
import { awaitReceipt } from './receipt.js'
import { steady } from './rpc/steady.js'

/** A call that has not been made: something to simulate, to send, or to put in a proposal. */
export interface Call {
  to: Address
  data: Hex
  /** The wei that go with it. Only a purchase has any, and a proposal takes none. */
  value?: bigint | undefined
  /** Gas to allow beyond the estimate, where the work depends on the block that the call lands in. */
  spareGas?: bigint | undefined
}

/** The most gas that one transaction may use (EIP-7825). */
export const MAX_TRANSACTION_GAS = 2 ** 24

/** A viem client with an account. */
export type SigningClient = Client<Transport, Chain | undefined, Account>

/** An action that changes the chain. */
export interface Write<Options> {
  /** Simulates, sends, and waits for the receipt. A refusal rejects with a `ContractError`, before anything is sent. */
  (client: SigningClient, options: Options): Promise<TransactionReceipt>
  /** The same call, unsent. */
  call: (options: Options) => Call
}

/** Runs a call without sending it, and gives what it would return. A refusal rejects with a `ContractError`. */
export async function simulateCall(
  client: Client,
  { to, data, from, gas, value }: Call & { from: Address; gas?: bigint | undefined },
): Promise<Hex> {
  const result = await explained(call(steady(client), { to, data, account: from, gas, value, batch: false }))
  return result.data ?? '0x'
}

/** Simulates a call, sends it, and waits until the chain shows it. The error of a mined revert has its `receipt`. */
export async function sendCall(
  client: SigningClient,
  { to, data, value, spareGas, gas, onSent }: Call & { gas?: bigint | undefined; onSent?: (hash: Hex) => void },
): Promise<TransactionReceipt> {
  await simulateCall(client, { to, data, value, gas, from: client.account.address })
  const { account, chain = null } = client
  if (spareGas && gas === undefined) {
    const request = { to, data, value, account: account.address, prepare: false }
    gas = (await explained(estimateGas(steady(client), request))) + spareGas
  }
  // Left to itself, viem may have a node fill in the nonce, and that node may lag.
  const nonce =
    account.type === 'local' && !account.nonceManager
      ? await explained(getTransactionCount(steady(client), { address: account.address, blockTag: 'pending' }))
      : undefined
  const hash = await explained(sendTransaction(steady(client), { to, data, value, gas, nonce, chain }))
  onSent?.(hash)
  const receipt = await awaitReceipt(steady(client), hash)
  if (receipt.status === 'success') return receipt
  // The chain changed since the simulation, so a second one usually tells how.
  const refusal = await simulateCall(client, { to, data, value, gas, from: account.address }).then(
    () => undefined,
    (error: unknown) => (error instanceof ContractError ? error : undefined),
  )
  throw Object.assign(refusal ?? new StoaError(`Transaction ${receipt.transactionHash} reverted.`), { receipt })
}

/** Makes an action of a function that encodes its call. */
export function defineWrite<Options>(encode: (options: Options) => Call): Write<Options> {
  return Object.assign(async (client: SigningClient, options: Options) => sendCall(client, encode(options)), {
    call: encode,
  })
}

/** A call to the diamond. */
export function diamondCall<Name extends ContractFunctionName<typeof diamondAbi, 'nonpayable'>>(
  to: Address,
  functionName: Name,
  args: ContractFunctionArgs<typeof diamondAbi, 'nonpayable', Name>,
): Call {
  return { to, data: encodeFunctionData({ abi: diamondAbi, functionName, args } as EncodeFunctionDataParameters) }
}

/** A call to a season. */
export function seasonCall<Name extends ContractFunctionName<typeof seasonAbi, 'nonpayable'>>(
  to: Address,
  functionName: Name,
  args: ContractFunctionArgs<typeof seasonAbi, 'nonpayable', Name>,
): Call {
  return { to, data: encodeFunctionData({ abi: seasonAbi, functionName, args } as EncodeFunctionDataParameters) }
}
