// deployments/<chain id>.json. It says where the diamond is; all else in it is a copy of what the chain said.
import { join } from 'node:path'
import type { Address, Hex } from 'viem'
import * as z from 'zod/mini'
import { StoaError } from '../../sdk/errors.js'
import { parseStored } from '../../sdk/stored.js'
import { addressField, countField, hexField } from '../../sdk/stored-fields.js'
import { readJsonIfAny, writeJsonFile } from '../files/json-file.js'
import type { Connection } from './connect.js'

/** A facet as it was last seen on chain. */
export interface RecordedFacet {
  /** Absent if its code matched no build. */
  name?: string | undefined
  address: Address
  codeHash: Hex
  selectors: Hex[]
}

/** A deployed diamond. */
export interface DeploymentRecord {
  version: 1
  chainId: number
  diamond: Address
  /** The block and the transaction that created it. */
  blockNumber: number
  transactionHash: Hex
  owner: Address
  cutCount: number
  facets: RecordedFacet[]
  /** Set by `stoa dev`, whose diamond has all our modules whatever diamond.json lists. */
  allModules?: boolean | undefined
}

/** Which record: the folder that holds `deployments/`, and the chain. */
export type Place = Pick<Connection, 'cwd' | 'chainId'>

const schema = z.looseObject({
  version: z.literal(1),
  chainId: countField,
  diamond: addressField,
  blockNumber: countField,
  transactionHash: hexField,
  owner: addressField,
  cutCount: countField,
  allModules: z.optional(z.boolean()),
  facets: z.array(
    z.looseObject({
      name: z.optional(z.string()),
      address: addressField,
      codeHash: hexField,
      selectors: z.array(hexField),
    }),
  ),
})

/** The path of the chain's record or, with a label, of a file beside it: `deployments/1.<label>.json`. */
export function recordPath({ cwd, chainId }: Place, label?: string): string {
  return join(cwd, 'deployments', `${chainId}${label ? `.${label}` : ''}.json`)
}

/** The chain's record, if there is one. With a diamond's address, the record that was set aside for it. */
export function readRecord(place: Place, setAside?: Address): DeploymentRecord | undefined {
  const path = recordPath(place, setAside)
  const value = readJsonIfAny(path)
  if (value === undefined) return undefined
  const record = parseStored(`The record ${path}`, 1, schema, value)
  if (record.chainId === place.chainId) return record
  throw new StoaError(`The record ${path} is from chain ${record.chainId}, and the RPC is chain ${place.chainId}.`, {
    hint: `Check --rpc-url, or rename the file to ${record.chainId}.json.`,
  })
}

/** Makes this the chain's record. That of another diamond is first set aside, under its address. */
export function writeRecord(place: Place, record: DeploymentRecord): void {
  const old = readRecord(place)
  if (old && old.diamond !== record.diamond) writeJsonFile(recordPath(place, old.diamond), old)
  writeJsonFile(recordPath(place), record)
}
