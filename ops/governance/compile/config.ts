import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as z from 'zod/mini'
import { explainIssue } from '../../../sdk/metadata/description.js'
import { newerVersionFault } from '../../../sdk/stored.js'
import { Findings, warnOf } from '../../input/findings.js'
import { readJsonFile } from '../../input/json.js'
import { packageRoot } from '../../package-root.js'

const FILE = 'diamond.json'
const VERSION = 1
const MAX_BYTES = 1_000_000

/** The entry of `facets` that stands for all of this package's. */
const ALL_OURS = 'stoa-seasons'

const text = z.string('must be text').check(z.trim(), z.minLength(1, 'must not be empty'))
const list = z._default(z.array(text, 'must be a list'), [])
const pairs = z._default(z.record(z.string(), text, 'must be an object'), {})

const initSchema = z.strictObject(
  {
    contract: text,
    function: z._default(text, 'init'),
    args: z._default(z.array(z.unknown(), 'must be a list'), []),
    changes: list,
  },
  'must be an object',
)
const storageSchema = z.strictObject(
  { renamed: pairs, shared: list, abandoned: list, vouched: pairs },
  'must be an object',
)
const schema = z.strictObject(
  {
    version: z._default(z.literal(VERSION, `must be ${VERSION}`), VERSION),
    facets: z.array(text, 'must be a list'),
    overrides: list,
    remove: list,
    open: list,
    guarded: list,
    init: z.optional(initSchema),
    storage: z.prefault(storageSchema, {}),
  },
  'must hold a JSON object',
)

/** A diamond.json: what the diamond is to be made of, and what a cut may do to get there. */
export type DiamondConfig = z.infer<typeof schema>

/** What diamond.json says of storage. */
export type StorageDeclarations = DiamondConfig['storage']

function readFrom(folder: string): DiamondConfig {
  const findings = new Findings()
  const json = readJsonFile({ path: join(folder, FILE), file: FILE }, MAX_BYTES, findings)
  const newer = newerVersionFault(json?.value, VERSION)
  if (newer) findings.problems.push({ file: FILE, message: newer })
  findings.settle(FILE)

  const { data, error } = schema.safeParse(json?.value, { reportInput: true })
  for (const issue of error?.issues ?? []) {
    const at = (...path: PropertyKey[]): { file: string; row: number | undefined; column: string } => ({
      file: FILE,
      row: json?.rowOf(path as (string | number)[]),
      column: z.core.toDotPath(path),
    })
    if (issue.code !== 'unrecognized_keys') findings.problems.push({ ...at(...issue.path), ...explainIssue(issue) })
    else
      findings.problems.push(
        ...issue.keys.map((key) => ({ ...at(...issue.path, key), message: 'is not a known field.' })),
      )
  }
  findings.settle(FILE)
  warnOf(findings.warnings)
  return data as DiamondConfig
}

/** Where the folder's diamond.json lists an entry: `diamond.json, line 3`. */
export function placeOfEntry(entry: string, folder: string): string {
  const lines = readFileSync(join(folder, FILE), 'utf8').toLowerCase().split('\n')
  const index = lines.findIndex((line) => line.includes(JSON.stringify(entry).toLowerCase()))
  return index < 0 ? FILE : `${FILE}, line ${index + 1}`
}

/** The folder's diamond.json if it has one, or else the package's. What ours declares of our own facets always holds. */
export function readConfig(folder: string): DiamondConfig {
  const ours = readFrom(packageRoot)
  if (!existsSync(join(folder, FILE))) return ours
  const config = readFrom(folder)
  const { renamed, shared, abandoned, vouched } = config.storage
  return {
    ...config,
    facets: [...new Set(config.facets.flatMap((entry) => (entry === ALL_OURS ? ours.facets : entry)))],
    open: [...ours.open, ...config.open],
    guarded: [...ours.guarded, ...config.guarded],
    storage: {
      renamed: { ...ours.storage.renamed, ...renamed },
      shared: [...ours.storage.shared, ...shared],
      abandoned: [...ours.storage.abandoned, ...abandoned],
      vouched: { ...ours.storage.vouched, ...vouched },
    },
  }
}
