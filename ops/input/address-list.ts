import { MAX_LIST_BYTES, readList } from '../../sdk/lists/read-list.js'
import type { AccountList, AddressRow, ListOptions } from '../../sdk/lists/types.js'
import { openEns } from '../cli/ens.js'
import { fastKeccak } from './fast-keccak.js'
import { Findings, type InputFile, warnOf } from './findings.js'
import { parseIds } from './ids.js'
import { parseEncoding, readBytes } from './text.js'

export type { AddressRow }

/** `--ids` and `--encoding`. */
export interface ListFlags {
  ids?: string[] | undefined
  encoding?: string | undefined
}

async function collect(input: InputFile, options: ListOptions, findings: Findings): Promise<AccountList> {
  const bytes = readBytes(input, MAX_LIST_BYTES, findings)
  if (!bytes) return { file: input.file, entries: [], columns: [], names: [] }
  return readList(bytes, input, { ...options, ens: openEns(), keccak: await fastKeccak() }, findings)
}

/** Reads a list of accounts, adding its faults to `findings`. */
export async function collectAddressList(
  input: InputFile,
  options: ListOptions,
  findings: Findings,
): Promise<AddressRow[]> {
  return (await collect(input, options, findings)).entries
}

/** Reads the list that a command was given. It prints the warnings, and throws with all problems together. */
export async function readAccountList(
  path: string,
  flags: ListFlags,
  whenNoIds = 'Add a column of ids, or give --ids.',
): Promise<AccountList> {
  const findings = new Findings()
  const input = { path, file: path, encoding: parseEncoding(flags.encoding) }
  const list = await collect(input, { ids: parseIds(flags.ids), whenNoIds }, findings)
  warnOf(findings.warnings)
  findings.settle('The address list')
  return list
}
