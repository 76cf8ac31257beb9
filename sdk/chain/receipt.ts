import type { Client, Hex, TransactionReceipt } from 'viem'
import { getTransactionReceipt, waitForTransactionReceipt } from 'viem/actions'
import { StoaError } from '../errors.js'
import { pause } from '../retry.js'
import { isConfirmed } from './confirmed.js'
import { explainError } from './contract-error.js'

const SHOWN_WITHIN_MS = 180_000

async function firstReceipt(client: Client, hash: Hex): Promise<TransactionReceipt> {
  let replaced = false
  const receipt = await waitForTransactionReceipt(client, {
    hash,
    onReplaced: ({ reason }) => {
      replaced = reason !== 'repriced'
    },
  }).catch((error: unknown) =>
    // viem can give up on a transaction that was mined.
    getTransactionReceipt(client, { hash }).catch(() => {
      const cause = explainError(error)
      throw new StoaError(`Transaction ${hash} was sent, and its outcome is not known. ${cause.message}`, {
        hint: 'It may yet be mined: look it up before you send it again.',
        cause,
      })
    }),
  )
  if (replaced) throw new StoaError(`Transaction ${hash} was replaced by another, ${receipt.transactionHash}.`)
  return receipt
}

/** A transaction's receipt, once the chain shows its block. One that a reorg removes before that is waited for again. */
export async function awaitReceipt(client: Client, hash: Hex): Promise<TransactionReceipt> {
  let receipt = await firstReceipt(client, hash)
  for (const deadline = Date.now() + SHOWN_WITHIN_MS; !(await isConfirmed(client, receipt)); ) {
    if (Date.now() > deadline) throw new StoaError(`Transaction ${hash} has a receipt, and no block holds it.`)
    await pause(client.pollingInterval)
    receipt = await firstReceipt(client, receipt.transactionHash)
  }
  return receipt
}
