import { type Client, type Hex, keccak256, toHex, zeroAddress } from 'viem'
import { defineWrite, type SigningClient, type Write } from '../../chain/write.js'
import { onchainModuleAbi as abi } from '../../generated/abi.js'
import { inParallel } from '../../in-parallel.js'
import type { OnDiamond, OnSeasonId } from '../../types.js'
import { moduleCall } from '../abi.js'
import { readModule } from '../read.js'
import type { Content } from './content-writer.js'
import { contentHash } from './location.js'

const READS_AT_ONCE = 8

/** Stores one chunk, unless it is there. Anyone may send it. */
export const storeChunk: Write<OnDiamond & { chunk: Uint8Array }> = defineWrite(({ diamond, chunk }) =>
  moduleCall(diamond, 'storeChunk', [toHex(chunk)]),
)

/** A content's distinct chunks that the diamond does not have yet, in order. */
export async function missingChunks(
  client: Client,
  { diamond, content }: OnDiamond & { content: Content },
): Promise<Uint8Array[]> {
  const missing = new Map(content.chunks.map((chunk) => [keccak256(chunk), chunk]))
  const hashes = [...missing.keys()]
  await inParallel(hashes.length, READS_AT_ONCE, async (index) => {
    const hash = hashes[index] as Hex
    const address = await readModule(client, { abi, address: diamond }, 'chunkAddress', [hash])
    if (address !== zeroAddress) missing.delete(hash)
  })
  return [...missing.values()]
}

/** Stores what the diamond lacks of a content, a transaction for each chunk. It needs no role, and can be run again. */
export async function uploadContent(
  client: SigningClient,
  options: OnDiamond & { content: Content; onProgress?: ((done: number, total: number) => void) | undefined },
): Promise<void> {
  const missing = await missingChunks(client, options)
  for (const [index, chunk] of missing.entries()) {
    await storeChunk(client, { diamond: options.diamond, chunk })
    options.onProgress?.(index + 1, missing.length)
  }
}

/** Gives a season a content that was uploaded. In ERC-1155, follow it with `announceURIs`. For an operator or the owner. */
export const setContent: Write<OnSeasonId & { baseUri: string }> = defineWrite(({ diamond, seasonId, baseUri }) =>
  moduleCall(diamond, 'setContent', [BigInt(seasonId), contentHash(baseUri)]),
)
