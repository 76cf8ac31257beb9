// The file that `stoa voucher batch` writes and `stoa mint --batch` sends.
import * as z from 'zod/mini'
import { type Batch, parseBatch } from '../../../sdk/mint/batch.js'
import { parseStored } from '../../../sdk/stored.js'
import { writeJsonFile } from '../../files/json-file.js'
import { readJsonValue } from '../../input/json.js'

const MAX_BYTES = 200_000_000
const schema = z.object({ version: z.literal(1), batches: z.array(z.unknown()).check(z.minLength(1)) })

/** Writes batches, each of which is one transaction. */
export function writeBatches(path: string, batches: readonly Batch[]): void {
  writeJsonFile(path, { version: 1, batches })
}

/** The batches of such a file, or the one batch that the SDK's `signBatch` gave. */
export function readBatches(path: string): Batch[] {
  const value = readJsonValue(path, 'The batch file', MAX_BYTES)
  if (typeof value === 'object' && value !== null && 'signature' in value) return [parseBatch(value)]
  return parseStored('The batch file', 1, schema, value).batches.map(parseBatch)
}
