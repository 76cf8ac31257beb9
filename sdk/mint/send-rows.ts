// Sending an airdrop or a batch, whose gas depends on accounts that can change until it is mined.
import type { Address, Client, TransactionReceipt } from 'viem'
import { estimateGas, getBlock } from 'viem/actions'
import { explained } from '../chain/contract-error.js'
import { steady } from '../chain/rpc/steady.js'
import {
  type Call,
  MAX_TRANSACTION_GAS,
  type SigningClient,
  sendCall,
  simulateCall,
  type Write,
} from '../chain/write.js'
import { StoaError } from '../errors.js'
import { batchGas, lacksGas } from './batch-gas.js'

/** The most gas that one transaction can have on this chain. */
export async function mostGas(client: Client): Promise<bigint> {
  const { gasLimit } = await explained(getBlock(steady(client)))
  return BigInt(Math.min(Number(gasLimit), MAX_TRANSACTION_GAS))
}

/** What a call takes now. A refusal rejects with a `ContractError`, which not every node gives with an estimate. */
export async function gasNeeded(client: Client, { to, data, from }: Call & { from: Address }): Promise<bigint> {
  await simulateCall(client, { to, data, from })
  return explained(estimateGas(steady(client), { to, data, account: from, prepare: false }))
}

/** Whether sending again with more gas could help. A transaction that was mined and reverted does not say why. */
export function mayHaveRunShort(error: unknown): boolean {
  return lacksGas(error) || (error instanceof Error && 'receipt' in error)
}

/** The gas limit at which this many rows cannot run short in any season, or else `most`. */
export function ampleGas(rows: number, most: bigint): bigint {
  const gas = batchGas({ rows, hasSets: true, kind: 'ERC721', hooks: Number.POSITIVE_INFINITY })
  return gas < most ? gas : most
}

/** Sends with room for an account that gains a hook meanwhile, and once more with all the room there is if need be. */
async function sendRows(client: SigningClient, call: Call, rows: number): Promise<TransactionReceipt> {
  const most = await mostGas(client)
  try {
    const needed = await gasNeeded(client, { ...call, from: client.account.address })
    const roomy = Math.min(Number(needed + ampleGas(1, most)), Number(most))
    return await sendCall(client, { ...call, gas: BigInt(Math.max(Number(needed), roomy)) })
  } catch (error) {
    if (!mayHaveRunShort(error)) throw error
  }
  return sendCall(client, { ...call, gas: ampleGas(rows, most) }).catch((cause: unknown) => {
    if (!lacksGas(cause)) throw cause
    throw new StoaError(`These ${rows} rows need more gas than one transaction can have.`, {
      hint: 'Split them. As many as batchSize gives for `hooks: Infinity` always fit.',
      cause,
    })
  })
}

/** Makes an action of a function that encodes the call for some rows. */
export function defineRowsWrite<Options extends { rows: readonly unknown[] }>(
  encode: (options: Options) => Call,
): Write<Options> {
  const send = async (client: SigningClient, options: Options): Promise<TransactionReceipt> =>
    sendRows(client, encode(options), options.rows.length)
  return Object.assign(send, { call: encode })
}
