import { type Address, formatEther } from 'viem'
import { explained } from '../../sdk/chain/contract-error.js'
import type { Call } from '../../sdk/chain/write.js'
import { StoaError } from '../../sdk/errors.js'
import type { Connection } from './connect.js'

/** Refuses an account that holds less than some transactions may cost, in wei. */
export async function assertBalance(
  { client, chainId }: Connection,
  address: Address,
  { cost, count }: { cost: bigint; count: number },
): Promise<void> {
  const balance = await client.getBalance({ address })
  if (balance >= cost) return
  const what = count === 1 ? 'the transaction' : `the next ${count} transactions`
  throw new StoaError(
    `${address} has too little to pay for gas on chain ${chainId}: it has ${formatEther(balance)} ether, and ${what} may cost ${formatEther(cost)}.`,
    { hint: 'Fund that account, or use another key.' },
  )
}

/** Refuses an account that cannot pay for calls at today's price. None of them may depend on another. */
export async function assertCanPay(connection: Connection, account: Address, calls: readonly Call[]): Promise<void> {
  const { client } = connection
  let gas = 0n
  for (const call of calls) gas += await explained(client.estimateGas({ ...call, account, prepare: false }))
  const cost = gas * (await explained(client.getGasPrice()))
  await explained(assertBalance(connection, account, { cost, count: calls.length }))
}
