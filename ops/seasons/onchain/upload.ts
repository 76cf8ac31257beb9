// Storing a content's chunks. What the diamond has already is never sent, so a second run finishes the first.
import { formatEther, type TransactionReceipt } from 'viem'
import { explained } from '../../../sdk/chain/contract-error.js'
import { l1Fee } from '../../../sdk/chain/l1-fee.js'
import type { Call } from '../../../sdk/chain/write.js'
import { StoaError } from '../../../sdk/errors.js'
import { formatCount, formatNumber } from '../../../sdk/format.js'
import { requireModules } from '../../../sdk/modules/live.js'
import { type Content, sizeOf } from '../../../sdk/modules/onchain/content-writer.js'
import { missingChunks, storeChunk } from '../../../sdk/modules/onchain/publish.js'
import type { DiamondConnection } from '../../chain/diamond.js'
import { assertBalance } from '../../chain/funds.js'
import type { Sender } from '../../chain/sender.js'

/** Measured: a little above what `storeChunk` takes. */
const CHUNK_GAS = 90_000
const BYTE_GAS = 218

/** What is left to store of a content, and about what that costs. */
export interface Upload {
  calls: Call[]
  json: { bytes: number; bytesToStore: number; transactions: number; gas: number }
  /** In wei, at today's prices. */
  cost: bigint
  dataFees: bigint
  text: string
}

/** Refuses a diamond that lacks the module, with the command that adds it. */
export function requireOnchain({ client, diamond }: DiamondConnection): Promise<void> {
  return requireModules(client, { diamond, modules: ['onchain'], subject: 'A season on chain' })
}

/** Finds what the diamond lacks. */
export async function planUpload(connection: DiamondConnection, content: Content): Promise<Upload> {
  const { client, diamond } = connection
  await requireOnchain(connection)
  const missing = await missingChunks(client, { diamond, content })
  const calls = missing.map((chunk) => storeChunk.call({ diamond, chunk }))
  const [bytes, bytesToStore] = [sizeOf(content.chunks), sizeOf(missing)]
  const gas = calls.length * CHUNK_GAS + bytesToStore * BYTE_GAS
  const cost = BigInt(gas) * (await explained(client.getGasPrice()))
  let dataFees = 0n
  for (const call of calls) dataFees += await l1Fee(client, call)

  const ether = Number(formatEther(cost + dataFees)).toLocaleString('en', { maximumSignificantDigits: 2 })
  const size = `The art and metadata are ${formatCount(bytes, 'byte')}`
  const what = bytesToStore < bytes ? `the ${formatNumber(bytesToStore)} that are not on chain yet` : 'them on chain'
  const price = `about ${formatNumber(gas)} gas, which is ${ether} ether at today's price`
  const text =
    calls.length === 0
      ? `${size}, all on chain already.`
      : `${size}. Storing ${what} takes ${formatCount(calls.length, 'transaction')} and ${price}.`
  return { calls, json: { bytes, bytesToStore, transactions: calls.length, gas }, cost, dataFees, text }
}

/** Refuses a key that could not pay for all of it. */
export async function assertCanUpload(
  connection: DiamondConnection,
  { address }: Sender,
  upload: Upload,
): Promise<void> {
  const balance = await explained(connection.client.getBalance({ address }))
  assertBalance(connection, address, { ...upload, balance, count: upload.calls.length })
}

/** Sends the chunks, and says when each is in. */
export async function sendUpload(
  { say }: DiamondConnection,
  sender: Sender,
  { calls }: Upload,
): Promise<TransactionReceipt[]> {
  const receipts: TransactionReceipt[] = []
  for (const call of calls) {
    const receipt = await sender.send(call).catch((error: StoaError) => {
      const hint = [error.hint, 'Run the command again to store the rest.'].filter(Boolean).join(' ')
      const message = `${receipts.length} of ${calls.length} chunks were stored. Then: ${error.message}`
      throw new StoaError(message, { hint, cause: error })
    })
    say(`Stored chunk ${receipts.push(receipt)} of ${calls.length}.`)
  }
  return receipts
}
