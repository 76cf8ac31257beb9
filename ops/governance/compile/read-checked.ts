// What diamond.json and a module's manifest have in common.
import * as z from 'zod/mini'
import { explainIssue } from '../../../sdk/metadata/description.js'
import { newerVersionFault } from '../../../sdk/stored.js'
import { Findings, type InputFile, warnOf } from '../../input/findings.js'
import { readJsonFile } from '../../input/json.js'

const VERSION = 1
const MAX_BYTES = 1_000_000

/** Text that is not empty. */
export const text = z.string('must be text').check(z.trim(), z.minLength(1, 'must not be empty'))

/** A list of texts, which may be left out. */
export const list = z._default(z.array(text, 'must be a list'), [])

const pairs = z._default(z.record(z.string(), text, 'must be an object'), {})

/** The fields that both files have. */
export const commonFields = {
  version: z._default(z.literal(VERSION, `must be ${VERSION}`), VERSION),
  overrides: list,
  open: list,
  guarded: list,
  init: z.optional(
    z.strictObject(
      {
        contract: text,
        function: z._default(text, 'init'),
        args: z._default(z.array(z.unknown(), 'must be a list'), []),
        changes: list,
      },
      'must be an object',
    ),
  ),
  storage: z.prefault(
    z.strictObject({ renamed: pairs, shared: list, abandoned: list, vouched: pairs }, 'must be an object'),
    {},
  ),
}

/** A file's value as the schema takes it. Throws with every problem, and its line. */
export function readChecked<Value>(input: InputFile, schema: z.ZodMiniType<Value>): Value {
  const { file } = input
  const findings = new Findings()
  const json = readJsonFile(input, MAX_BYTES, findings)
  const newer = newerVersionFault(json?.value, VERSION)
  if (newer) findings.problems.push({ file, message: newer })
  findings.settle(file)

  const { data, error } = schema.safeParse(json?.value, { reportInput: true })
  for (const issue of error?.issues ?? []) {
    const at = (...path: PropertyKey[]): { file: string; row: number | undefined; column: string } => ({
      file,
      row: json?.rowOf(path as (string | number)[]),
      column: z.core.toDotPath(path),
    })
    if (issue.code !== 'unrecognized_keys') findings.problems.push({ ...at(...issue.path), ...explainIssue(issue) })
    else
      findings.problems.push(
        ...issue.keys.map((key) => ({ ...at(...issue.path, key), message: 'is not a known field.' })),
      )
  }
  findings.settle(file)
  warnOf(findings.warnings)
  return data as Value
}
