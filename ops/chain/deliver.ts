// Gets one transaction mined. Every copy and every repricing has the same nonce, so the chain takes at most one.
import { setTimeout as sleep } from 'node:timers/promises'
import { formatTransactionReceipt, type Hex, keccak256, type LocalAccount, type TransactionReceipt } from 'viem'
import { isConfirmed } from '../../sdk/chain/confirmed.js'
import { explainError } from '../../sdk/chain/contract-error.js'
import { broadcast } from '../../sdk/chain/rpc/broadcast.js'
import type { Call } from '../../sdk/chain/write.js'
import { StoaError } from '../../sdk/errors.js'
import type { Connection } from './connect.js'
import { currentFees, type Fees, raiseFees } from './fees.js'

/** A transaction that is ready to sign. */
export interface Delivery {
  account: LocalAccount
  transaction: Call & { nonce: number; gas: bigint }
  fees: Fees
  /** Milliseconds without progress: until it is mined, and then for each further block. */
  timeout: number
  /** Blocks to wait for, counting its own. */
  confirmations: number
  /** This run's transactions that were mined, by nonce, in case a reorg removes one. It joins them. */
  mined: Map<number, Hex>
}

const RERUN = 'Run the command again: it waits for what is pending, and reads the chain afresh.'
/** Behind a load balancer, one node can count a nonce before another has the receipt. */
const POLLS_FOR_RECEIPT = 10
/** There, a receipt can also be missed once by chance. */
const POLLS_FOR_REORG = 3

/** Gives the fault, unless the node is known to have the transaction. Rejects only if it refused the first copy. */
async function offer({ client }: Connection, signed: Hex, isFirst: boolean): Promise<StoaError | undefined> {
  const outcome = await broadcast(client, signed)
  if (outcome.status !== 'refused' || !isFirst) return 'error' in outcome ? outcome.error : undefined
  throw new StoaError(`The RPC refused the transaction: ${outcome.reason}`, {
    hint: /underpriced/i.test(outcome.reason) ? `This account may have another one pending. ${RERUN}` : undefined,
    cause: outcome.error,
  })
}

async function findReceipt({ client }: Connection, copies: readonly Hex[]): Promise<TransactionReceipt | undefined> {
  for (const signed of copies) {
    const receipt = await client.request({ method: 'eth_getTransactionReceipt', params: [keccak256(signed)] })
    if (receipt?.blockNumber) return formatTransactionReceipt(receipt)
  }
  return undefined
}

/** Offers again those of this run's transactions that a reorg has removed, since no later one can be mined before them. */
async function restoreEarlier(connection: Connection, { account, mined }: Delivery): Promise<void> {
  const count = await connection.client.getTransactionCount(account)
  for (const [nonce, signed] of mined) {
    if (nonce < count) continue
    connection.say(`A reorg removed the earlier transaction ${keccak256(signed)}. It is offered again.`)
    await offer(connection, signed, false)
  }
}

/** Signs, sends, and waits for the confirmations, through faults of the RPC, a rise in fees and reorgs. */
export async function deliver(connection: Connection, delivery: Delivery): Promise<TransactionReceipt> {
  const { client, chainId, say } = connection
  const { account, transaction, timeout, confirmations, mined } = delivery
  const sign = (fees: Fees): Promise<Hex> => account.signTransaction({ ...transaction, ...fees, chainId })
  let { fees } = delivery
  let signed = await sign(fees)
  const copies = [signed]
  let sendFault = await offer(connection, signed, true)
  if (!connection.local) say(`Waiting for transaction ${keccak256(signed)}…`)

  let deadline = Date.now() + timeout
  let sentAt = Date.now()
  let pollsSinceNonceUsed = 0
  let readFault: StoaError | undefined
  let seen: { receipt: TransactionReceipt; head: bigint; misses: number } | undefined
  while (pollsSinceNonceUsed < POLLS_FOR_RECEIPT && Date.now() < deadline) {
    try {
      const receipt = await findReceipt(connection, copies)
      if (receipt && (await isConfirmed(client, receipt, confirmations))) {
        mined.set(transaction.nonce, copies.find((copy) => keccak256(copy) === receipt.transactionHash) ?? signed)
        return receipt
      }
      if (receipt) {
        const head = await client.getBlockNumber()
        if (!seen && confirmations > 1)
          say(`Mined in block ${receipt.blockNumber}. Waiting for ${confirmations} confirmations…`)
        if (head !== seen?.head && head < receipt.blockNumber + BigInt(confirmations)) deadline = Date.now() + timeout
        seen = { receipt, head, misses: 0 }
        pollsSinceNonceUsed = 0
      } else if ((await client.getTransactionCount(account)) > transaction.nonce) pollsSinceNonceUsed++
      else if (seen && ++seen.misses >= POLLS_FOR_REORG) {
        say(
          `A reorg removed transaction ${seen.receipt.transactionHash} from block ${seen.receipt.blockNumber}. It is offered again.`,
        )
        seen = undefined
        sentAt = 0
      } else if (Date.now() - sentAt > Math.min(sendFault ? 10 * client.pollingInterval : 30_000, timeout / 5)) {
        await restoreEarlier(connection, delivery)
        const raised = !sendFault && raiseFees(delivery.fees, fees, await currentFees(connection))
        if (raised) {
          fees = raised
          signed = await sign(fees)
          copies.push(signed)
          say(`Fees rose, so the transaction is offered again at a higher price, as ${keccak256(signed)}.`)
        }
        sendFault = await offer(connection, signed, false)
        sentAt = Date.now()
      }
      readFault = undefined
    } catch (error) {
      readFault = explainError(error)
    }
    await sleep(client.pollingInterval)
  }

  const name = `Transaction ${keccak256(signed)} (nonce ${transaction.nonce} of ${account.address})`
  if (pollsSinceNonceUsed >= POLLS_FOR_RECEIPT) {
    throw new StoaError(`${name} has no receipt, and its nonce is used: another transaction took its place.`, {
      hint: `See what that one did, and keep other programs off this key. ${RERUN}`,
    })
  }
  if (seen) {
    const message = `${name} was mined in block ${seen.receipt.blockNumber}, and the chain has stood at block ${seen.head} for ${timeout / 1000} s without confirming it.`
    throw new StoaError(`${message}${readFault ? ` ${readFault.message}` : ''}`, { hint: RERUN, cause: readFault })
  }
  const cause = readFault ?? sendFault
  const state = readFault ? 'has no known outcome' : sendFault ? 'was not acknowledged by the RPC' : 'is still pending'
  throw new StoaError(`${name} ${state} after ${timeout / 1000} s.${cause ? ` ${cause.message}` : ''}`, {
    hint: `It may yet be mined. ${RERUN}`,
    cause,
  })
}
