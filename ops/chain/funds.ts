import { type Address, formatEther } from 'viem'
import { explained } from '../../sdk/chain/contract-error.js'
import { l1Fee } from '../../sdk/chain/l1-fee.js'
import type { Call } from '../../sdk/chain/write.js'
import { StoaError } from '../../sdk/errors.js'
import type { Connection } from './connect.js'

/** Refuses an account that holds less than some transactions may cost, in wei. */
export function assertBalance(
  { chainId }: Connection,
  address: Address,
  { balance, cost, dataFees, count }: { balance: bigint; cost: bigint; dataFees: bigint; count: number },
): void {
  if (balance >= cost + dataFees) return
  const share = dataFees > 0n ? `, of which ${formatEther(dataFees)} is the fee for data on L1` : ''
  const what = count === 1 ? 'the transaction' : `the next ${count} transactions`
  throw new StoaError(
    `${address} has too little to pay for gas on chain ${chainId}: it has ${formatEther(balance)} ether, and ${what} may cost ${formatEther(cost + dataFees)}${share}.`,
    { hint: 'Fund that account, or use another key.' },
  )
}

/** Refuses an account that cannot pay for calls at today's price. None of them may depend on another. */
export async function assertCanPay(connection: Connection, account: Address, calls: readonly Call[]): Promise<void> {
  const { client } = connection
  let gas = 0n
  let dataFees = 0n
  for (const call of calls) {
    gas += await explained(client.estimateGas({ ...call, account, prepare: false }))
    dataFees += await l1Fee(client, call)
  }
  const [price, balance] = await explained(Promise.all([client.getGasPrice(), client.getBalance({ address: account })]))
  assertBalance(connection, account, { balance, cost: gas * price, dataFees, count: calls.length })
}
