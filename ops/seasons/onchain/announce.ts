import { idsOf } from '../../../sdk/metadata/ids.js'
import { type ChunkSource, ContentReading } from '../../../sdk/modules/onchain/documents.js'
import { DOCUMENT } from '../../../sdk/modules/onchain/format.js'
import { contentHash } from '../../../sdk/modules/onchain/location.js'
import type { Season, TokenSet } from '../../../sdk/types.js'

/** Measured: above what one `URI` takes, for each part of its document and each byte. */
const GAS = { event: 30_000, part: 7000, byte: 140 }
/** For several tokens in one transaction. A single one always fits. */
const BUDGET = 10_000_000

async function announceGas(chunks: ChunkSource, baseUri: string, place: number): Promise<number> {
  const open = (): ContentReading => new ContentReading(contentHash(baseUri), chunks)
  const levels = await open().levels(place)
  let most = 0
  for (const level of levels) {
    const reading = open()
    const { length } = await reading.document(place, level)
    most = Math.max(most, (reading.parts + levels.length) * GAS.part + length * GAS.byte)
  }
  return GAS.event + most
}

/** Ids, with about the gas that announcing them takes. */
export type PricedRange = TokenSet & { gas: number }

/** A season's ids in ranges whose `URI` events each fit a transaction, at any levels. ERC-721 has none. */
export async function announceRanges(chunks: ChunkSource, season: Season): Promise<PricedRange[]> {
  const ranges: PricedRange[] = []
  for (const id of season.kind === 'ERC1155' ? idsOf(season) : []) {
    const gas = await announceGas(chunks, season.baseUri, DOCUMENT.firstToken + id - season.firstId)
    const last = ranges.at(-1)
    if (last && last.gas + gas <= BUDGET) Object.assign(last, { to: id, gas: last.gas + gas })
    else ranges.push({ from: id, to: id, gas })
  }
  return ranges
}
