import type { Address, Hex } from 'viem'
import { isBuiltAllowlist, parseAllowlist } from '../../sdk/mint/allowlist.js'
import { isRecord } from '../../sdk/stored.js'
import type { AllowlistEntry } from '../../sdk/types.js'
import { Findings } from './findings.js'
import { readJsonValue } from './json.js'
import { decodeText, readBytes } from './text.js'

/** Room for the longest list, and within the longest string that Node holds. */
const MAX_BUILT_BYTES = 500_000_000
/** The reader that names a fault's line needs many times a file's size in memory. */
const MAX_EXPLAINED_BYTES = 50_000_000

function parseJson(path: string, text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return readJsonValue(path, 'The allowlist', MAX_EXPLAINED_BYTES)
  }
}

function isPlainValue(item: unknown): item is { value: [Address, number[]] } {
  const [account, ids] = isRecord(item) && Array.isArray(item.value) ? item.value : []
  return /^0x[0-9a-fA-F]{40}$/.test(account) && Array.isArray(ids) && ids.every(Number.isSafeInteger)
}

/**
 * The root and entries of a file that `allowlist build` wrote, or nothing if the file is something else. The caller
 * builds the tree again, which checks them sooner and better than the schema would.
 */
export function readBuiltAllowlist(path: string): { root: Hex; entries: AllowlistEntry[] } | undefined {
  const bytes = readBytes({ path, file: path }, MAX_BUILT_BYTES, new Findings())
  if (!bytes || !isBuiltAllowlist(bytes)) return undefined
  const json = parseJson(path, decodeText(bytes, path, new Findings()) ?? '')
  const values: unknown = isRecord(json) && json.values
  const isPlain = isRecord(json) && Array.isArray(values) && values.every(isPlainValue)
  const parsed = parseAllowlist(isPlain ? { ...json, tree: [], values: [] } : json)
  const entries = (isPlain ? values : parsed.values).map(({ value: [account, ids] }) => ({ account, ids }))
  return { root: parsed.root, entries }
}
