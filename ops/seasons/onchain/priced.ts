// Many large transactions, whose cost is stated before any is sent.
import { formatEther, type TransactionReceipt } from 'viem'
import { explained } from '../../../sdk/chain/contract-error.js'
import { l1Fee } from '../../../sdk/chain/l1-fee.js'
import type { Call } from '../../../sdk/chain/write.js'
import { StoaError } from '../../../sdk/errors.js'
import { formatCount, formatNumber } from '../../../sdk/format.js'
import type { DiamondConnection } from '../../chain/diamond.js'
import { assertBalance } from '../../chain/funds.js'
import type { Sender } from '../../chain/sender.js'

/** Calls that each make a transaction, and about what they cost. */
export interface Priced {
  calls: Call[]
  /** In wei, at today's prices. */
  cost: bigint
  dataFees: bigint
  /** `3 transactions and about …` */
  price: string
  /** What each one does, for progress: `Stored chunk`. */
  step: string
  /** How to finish, if they are cut short. */
  resume: string
}

/** Adds today's prices to calls that take about this much gas in all. */
export async function priced(
  { client }: DiamondConnection,
  { gas, ...work }: Pick<Priced, 'calls' | 'step' | 'resume'> & { gas: number },
): Promise<Priced> {
  const cost = BigInt(gas) * (await explained(client.getGasPrice()))
  let dataFees = 0n
  for (const call of work.calls) dataFees += await l1Fee(client, call)
  const ether = Number(formatEther(cost + dataFees)).toLocaleString('en', { maximumSignificantDigits: 2 })
  const count = formatCount(work.calls.length, 'transaction')
  const price = `${count} and about ${formatNumber(gas)} gas, which is ${ether} ether at today's price`
  return { ...work, cost, dataFees, price }
}

/** Refuses a key that could not pay for all of them. */
export async function assertCanSend(connection: DiamondConnection, { address }: Sender, all: Priced[]): Promise<void> {
  const total = { cost: 0n, dataFees: 0n, count: 0 }
  for (const { cost, dataFees, calls } of all) {
    total.cost += cost
    total.dataFees += dataFees
    total.count += calls.length
  }
  const balance = await explained(connection.client.getBalance({ address }))
  assertBalance(connection, address, { ...total, balance })
}

/** Sends them in turn, and says when each is in. */
export async function sendPriced(
  { say }: DiamondConnection,
  sender: Sender,
  work: Priced,
): Promise<TransactionReceipt[]> {
  const { calls, step, resume } = work
  const receipts: TransactionReceipt[] = []
  for (const call of calls) {
    const receipt = await sender.send(call).catch((error: StoaError) => {
      const message = `${receipts.length} of ${calls.length} transactions were mined. Then: ${error.message}`
      throw new StoaError(message, { hint: [error.hint, resume].filter(Boolean).join(' '), cause: error })
    })
    say(`${step} ${receipts.push(receipt)} of ${calls.length}.`)
  }
  return receipts
}
