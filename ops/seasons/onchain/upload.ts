// Storing a content's chunks. What the diamond has already is never sent, so a second run finishes the first.
import { formatCount, formatNumber } from '../../../sdk/format.js'
import { requireModules } from '../../../sdk/modules/live.js'
import { type Content, sizeOf } from '../../../sdk/modules/onchain/content-writer.js'
import { missingChunks, storeChunk } from '../../../sdk/modules/onchain/publish.js'
import type { DiamondConnection } from '../../chain/diamond.js'
import { type Priced, priced } from './priced.js'

/** Measured: a little above what `storeChunk` takes. */
const CHUNK_GAS = 90_000
const BYTE_GAS = 218

/** What is left to store of a content. */
export interface Upload extends Priced {
  json: { bytes: number; bytesToStore: number; transactions: number; gas: number }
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
  const resume = 'Run the command again to store the rest.'
  const work = await priced(connection, { calls, gas, step: 'Stored chunk', resume })

  const size = `The art and metadata are ${formatCount(bytes, 'byte')}`
  const what = bytesToStore < bytes ? `the ${formatNumber(bytesToStore)} that are not on chain yet` : 'them on chain'
  const text = calls.length === 0 ? `${size}, all on chain already.` : `${size}. Storing ${what} takes ${work.price}.`
  return { ...work, json: { bytes, bytesToStore, transactions: calls.length, gas }, text }
}
