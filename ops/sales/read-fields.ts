// A sale file's JSON, however it was saved, held against its schema.
import * as z from 'zod/mini'
import { explainIssue } from '../../sdk/metadata/description.js'
import { isRecord, newerVersionFault } from '../../sdk/stored.js'
import type { Findings, InputFile } from '../input/findings.js'
import { readJsonFile } from '../input/json.js'
import { clean, keyOf, parseId } from '../input/text.js'
import { payeeSchema, SALE_VERSION, saleSchema, stageSchema } from './sale-schema.js'

const MAX_BYTES = 1_000_000
const NUMBERS = ['version', 'maxSold', 'steps', 'perAccount', 'bps']
const FIELDS = {
  file: Object.keys(saleSchema.shape).slice(1),
  stages: Object.keys(stageSchema.shape),
  payees: Object.keys(payeeSchema.shape),
}
const SPELLINGS = new Map(Object.values(FIELDS).flatMap((names) => names.map((name) => [keyOf(name), name])))

/** Notes a problem with the field at a path, such as `['stages', 0, 'price']`. */
export type Refuse = (path: (string | number)[], message: string) => void

/** The value as the schema wants it: keys as it spells them, no stray spaces or nulls, and `"3"` as 3. */
function tidied(value: unknown, key = ''): unknown {
  if (Array.isArray(value)) return value.map((item) => tidied(item))
  if (typeof value === 'string') return (NUMBERS.includes(key) ? parseId(clean(value)) : undefined) ?? clean(value)
  if (!isRecord(value)) return value
  const fields = new Map<string, unknown>()
  for (const [typed, item] of Object.entries(value)) {
    const known = SPELLINGS.get(keyOf(typed)) ?? typed
    // A second spelling of one field stays as it is, and so is refused.
    const name = known in value || fields.has(known) ? typed : known
    if (item !== null) fields.set(name, tidied(item, name))
  }
  return Object.fromEntries(fields)
}

/** The file's fields, unless they have problems, and the means to note more. */
export function readFields(
  input: InputFile,
  findings: Findings,
): { fields: z.infer<typeof saleSchema> | undefined; refuse: Refuse } {
  const { file } = input
  const json = readJsonFile(input, MAX_BYTES, findings)
  const refuse: Refuse = (path, message) => {
    findings.problems.push({ file, row: json?.rowOf(path), column: z.core.toDotPath(path), message })
  }
  const value = json && tidied(json.value)
  const newer = newerVersionFault(value, SALE_VERSION)
  if (newer) findings.problems.push({ file, message: newer })
  if (!json || newer) return { fields: undefined, refuse }

  const { data, error } = saleSchema.safeParse(value, { reportInput: true })
  for (const issue of error?.issues ?? []) {
    const path = issue.path as (string | number)[]
    if (issue.code !== 'unrecognized_keys') refuse(path, explainIssue(issue).message)
    else {
      const known = FIELDS[(path[0] ?? 'file') as keyof typeof FIELDS].join(', ')
      for (const key of issue.keys) refuse([...path, key], `is not a known field. The fields are ${known}.`)
    }
  }
  return { fields: data, refuse }
}
