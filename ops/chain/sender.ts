import { setTimeout as sleep } from 'node:timers/promises'
import type { Address, Hex, TransactionReceipt } from 'viem'
import { explained } from '../../sdk/chain/contract-error.js'
import { l1Fee } from '../../sdk/chain/l1-fee.js'
import { type Call, MAX_TRANSACTION_GAS, simulateCall } from '../../sdk/chain/write.js'
import { StoaError } from '../../sdk/errors.js'
import type { SendOptions } from '../cli/chain-options.js'
import { note } from '../cli/output.js'
import { parseCount, parseSeconds } from '../input/flag-values.js'
import { ifInterrupted } from '../process/signals.js'
import type { Connection } from './connect.js'
import { deliver } from './deliver.js'
import { currentFees, priceCap } from './fees.js'
import { assertBalance } from './funds.js'
import { loadAccount } from './key.js'

/** A call, with its gas limit if that is not to be estimated. */
export type GasCall = Call & { gas?: bigint | undefined }

/** A key that is ready to send, one transaction at a time. */
export interface Sender {
  address: Address
  /** Simulates a call, sends it without asking, and gives its receipt. A refusal rejects with a `ContractError`. */
  send: (call: GasCall) => Promise<TransactionReceipt>
}

/** The account's next nonce, once none of its transactions is pending. */
async function settledNonce({ client, say }: Connection, address: Address, timeout: number): Promise<number> {
  const deadline = Date.now() + timeout
  for (let polls = 0; ; polls++) {
    const pending = await client.getTransactionCount({ address, blockTag: 'pending' })
    const mined = await client.getTransactionCount({ address })
    if (mined >= pending) return mined
    if (polls === 0) say(`${address} has a transaction pending, with nonce ${mined}. Waiting for it…`)
    if (Date.now() > deadline) {
      throw new StoaError(`The transaction with nonce ${mined} of ${address} is still pending, so nothing was sent.`, {
        hint: 'Wait longer with --timeout, or speed it up or cancel it in a wallet. Then run the command again.',
      })
    }
    await sleep(client.pollingInterval)
  }
}

/** The estimate and a fifth, since the chain can change before the transaction is mined. */
async function gasLimit({ client }: Connection, from: Address, { spareGas = 0n, ...call }: Call): Promise<bigint> {
  const [estimate, block] = await Promise.all([
    client.estimateGas({ ...call, account: from, prepare: false }).catch(async (error: unknown) => {
      // Not every node gives the reason with a failed estimate.
      await simulateCall(client, { ...call, from })
      throw error
    }),
    client.getBlock(),
  ])
  const caps = [Number(block.gasLimit), MAX_TRANSACTION_GAS].filter((cap) => cap >= estimate)
  return BigInt(Math.min(Number(estimate + estimate / 5n + spareGas), ...caps))
}

/**
 * Loads the key and waits for its pending transactions. Call it before reading the state that decides what to send:
 * the nonce is fixed here, so a transaction that turns up later makes the next send fail, and cannot be repeated by it.
 */
export async function openSender(connection: Connection, options: SendOptions): Promise<Sender> {
  const { client } = connection
  const timeout = parseSeconds(options.timeout ?? '300', '--timeout')
  const confirmations = parseCount(options.confirmations ?? '1', '--confirmations')
  if (confirmations === 0) throw new StoaError("--confirmations must be 1 or more: 1 is the transaction's own block.")
  const mined = new Map<number, Hex>()
  const account = await loadAccount(options)
  const { address } = account
  let nonce = await explained(settledNonce(connection, address, timeout))

  async function send({ to, data, value, spareGas, gas: given }: GasCall): Promise<TransactionReceipt> {
    const [gas, fees, balance, dataFees] = await Promise.all([
      given === undefined
        ? gasLimit(connection, address, { to, data, value, spareGas })
        : simulateCall(client, { to, data, value, from: address, gas: given }).then(() => given),
      currentFees(connection),
      client.getBalance({ address }),
      l1Fee(client, { to, data }),
    ])
    assertBalance(connection, address, { balance, cost: gas * priceCap(fees) + (value ?? 0n), dataFees, count: 1 })
    const receipt = await ifInterrupted(
      deliver(connection, {
        account,
        transaction: { to, data, value, nonce, gas },
        fees,
        timeout,
        confirmations,
        mined,
      }),
      () => note(`\nStopped. The transaction with nonce ${nonce} of ${address} was sent, and may still be mined.`),
    )
    nonce++
    if (receipt.status === 'success') return receipt
    const reason = await simulateCall(client, { to, data, value, from: address }).then(
      () => '',
      (error: Error) => ` ${error.message}`,
    )
    throw Object.assign(new StoaError(`Transaction ${receipt.transactionHash} was mined, and reverted.${reason}`), {
      receipt,
    })
  }
  return { address, send: (call) => explained(send(call)) }
}
