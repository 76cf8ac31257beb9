// deployments/<chain id>.pending.json: written before a diamond is sent, and removed once it has its record.
import { rmSync } from 'node:fs'
import * as z from 'zod/mini'
import { parseStored } from '../../../sdk/stored.js'
import { addressField, countField, hexField } from '../../../sdk/stored-fields.js'
import type { Connection } from '../../chain/connect.js'
import { recordPath } from '../../chain/record.js'
import { readJsonIfAny, writeJsonFile } from '../../files/json-file.js'

const schema = z.object({
  version: z.literal(1),
  salt: hexField,
  diamond: addressField,
  /** The `--owner` that was given, if one was. */
  owner: z.optional(addressField),
  fromBlock: countField,
})

/** A deployment that has begun. */
export type Journal = z.infer<typeof schema>

/** The deployment that a run left unfinished, if any. */
export function readJournal(connection: Connection): Journal | undefined {
  const path = recordPath(connection, 'pending')
  const value = readJsonIfAny(path)
  return value === undefined ? undefined : parseStored(`The journal ${path}`, 1, schema, value)
}

/** Notes a deployment that is about to be sent. */
export function writeJournal(connection: Connection, journal: Journal): void {
  writeJsonFile(recordPath(connection, 'pending'), journal)
}

/** Forgets a deployment that has its record. */
export function clearJournal(connection: Connection): void {
  rmSync(recordPath(connection, 'pending'), { force: true })
}
