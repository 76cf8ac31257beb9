import * as z from 'zod/mini'
import type { SignedLevel } from '../../../sdk/modules/onchain/levels.js'
import { parseStored } from '../../../sdk/stored.js'
import { addressField, countField, hexField } from '../../../sdk/stored-fields.js'
import { readJsonValue } from '../../input/json.js'

const MAX_BYTES = 100_000

const schema = z.object({
  version: z.literal(1),
  chainId: countField,
  season: addressField,
  id: countField,
  level: countField,
  deadline: countField,
  signature: hexField,
})

/** What `stoa level sign` wrote. Whether it is good is for the chain to say. */
export function readSignedLevel(path: string): SignedLevel {
  return parseStored('The signed level', 1, schema, readJsonValue(path, 'The signed level', MAX_BYTES))
}
