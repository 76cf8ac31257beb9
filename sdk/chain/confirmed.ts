import { type Client, numberToHex, type TransactionReceipt } from 'viem'
import { explained } from './contract-error.js'
import { pinBlock } from './read.js'
import { steady } from './rpc/steady.js'

/** Whether the chain shows a receipt's block, with the transaction in it and `confirmations - 1` blocks on top. */
export async function isConfirmed(
  client: Client,
  { blockNumber, transactionHash }: Pick<TransactionReceipt, 'blockNumber' | 'transactionHash'>,
  confirmations = 1,
): Promise<boolean> {
  if ((await pinBlock(client, {})) < blockNumber + BigInt(confirmations - 1)) return false
  // A receipt that comes before its block is sealed need not have the block's hash.
  const block = await explained(
    steady(client).request({ method: 'eth_getBlockByNumber', params: [numberToHex(blockNumber), false] }),
  )
  return (block?.transactions as unknown[] | undefined)?.includes(transactionHash) ?? false
}
