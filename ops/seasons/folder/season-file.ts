import * as z from 'zod/mini'
import { readAddress } from '../../../sdk/address.js'
import {
  explainIssue,
  kindProblems,
  optional,
  SEASON_VERSION,
  seasonFields,
} from '../../../sdk/metadata/description.js'
import { controlFault } from '../../../sdk/metadata/names.js'
import { webLink } from '../../../sdk/metadata/token.js'
import type { Problem } from '../../../sdk/problems.js'
import { isRecord, newerVersionFault } from '../../../sdk/stored.js'
import type { Findings, InputFile } from '../../input/findings.js'
import { readJsonFile } from '../../input/json.js'
import { clean, keyOf, parseId } from '../../input/text.js'
import { readTime } from '../../input/time.js'

const MAX_SEASON_FILE_BYTES = 1_000_000

const text = z.string('must be text')
const time = z.union([text, z.int()], 'must be a time')

/** The `season.json` of a season folder. `schemas/season.schema.json` is made from this. */
export const seasonFileSchema = z
  .strictObject(
    {
      $schema: z.optional(text),
      version: optional(z.literal(SEASON_VERSION, `must be ${SEASON_VERSION}`), 'The version of this format.'),
      ...seasonFields,
      storage: optional(
        z.enum(['ipfs', 'onchain'], 'must be ipfs or onchain'),
        'Where the art and metadata are kept. Default: ipfs. The other needs the onchain module, and gives levels.',
      ),
      allowlist: optional(text, 'A file in the folder that lists the accounts, each with the ids it may mint.'),
      opens: optional(time, 'The first second of minting: ISO 8601 with a zone, or Unix seconds.'),
      closes: optional(time, 'The first second without minting: ISO 8601 with a zone, or Unix seconds.'),
      image: optional(text, "An image in the folder: the collection's logo. Default: the first token's."),
      banner: optional(text, "An image in the folder: the collection's banner."),
      website: optional(webLink, "The collection's web page."),
    },
    'must hold a JSON object',
  )
  .check(z.meta({ title: 'Stoa season', description: 'The settings of a season folder. Every field is optional.' }))

/** A `season.json`, with its times in Unix seconds. */
export type SeasonFile = Omit<z.infer<typeof seasonFileSchema>, 'opens' | 'closes'> & {
  opens?: number
  closes?: number
}

/** Says where a field of `season.json` stands. */
export type Locate = (...path: (string | number)[]) => Omit<Problem, 'message'>

const NUMBERS = ['version', 'bps', 'from', 'to']
const FLAGS: Record<string, boolean> = { true: true, yes: true, false: false, no: false }

/** The value as the schema wants it: keys in one case, no stray spaces, no blanks, and `"3"` as 3. */
function tidied(value: unknown, key = ''): unknown {
  if (Array.isArray(value)) return value.map((item) => tidied(item))
  if (isRecord(value)) {
    const fields = Object.entries(value).map(([name, item]) => [keyOf(name), tidied(item, keyOf(name))] as const)
    return Object.fromEntries(fields.filter(([, item]) => item !== null && item !== ''))
  }
  if (typeof value !== 'string') return value
  const plain = clean(value)
  if (NUMBERS.includes(key)) return parseId(plain) ?? plain
  if (key === 'transferable' || key === 'editions') return FLAGS[plain.toLowerCase()] ?? plain
  if (key === 'kind') return plain.toLowerCase().replace(/^erc[-_ ]/, 'erc')
  if (key === 'storage') return plain.toLowerCase().replace(/^on[-_ ]/, 'on')
  return key === 'rule' ? plain.toLowerCase() : plain
}

/** The fields that keep to the schema. Each of the others is a problem. */
function validFields(json: unknown, at: Locate, findings: Findings): z.infer<typeof seasonFileSchema> {
  const { data, error } = seasonFileSchema.safeParse(json, { reportInput: true })
  if (data) return data
  const failed = new Set<unknown>()
  for (const issue of error.issues) {
    const path = issue.path as (string | number)[]
    const unknownKeys = issue.code === 'unrecognized_keys' ? issue.keys : undefined
    const known = path.length === 0 ? ` The fields are ${Object.keys(seasonFileSchema.shape).slice(1).join(', ')}.` : ''
    for (const key of unknownKeys ?? []) {
      findings.problems.push({ ...at(...path, key), message: `is not a known field.${known}` })
      failed.add(path[0] ?? key)
    }
    if (!unknownKeys) findings.problems.push({ ...at(...path), ...explainIssue(issue) })
    failed.add(path[0])
  }
  const others = Object.entries(isRecord(json) ? json : {}).filter(([key]) => !failed.has(key))
  return seasonFileSchema.parse(Object.fromEntries(others))
}

/** Reads a season folder's `season.json`, however it was saved. Fields that are wrong are left out. */
export function readSeasonFile(input: InputFile | undefined, findings: Findings): { season: SeasonFile; at: Locate } {
  const file = input?.file ?? 'season.json'
  const json = input && readJsonFile(input, MAX_SEASON_FILE_BYTES, findings)
  const at: Locate = (...path) => ({ file, row: json?.rowOf(path), column: z.core.toDotPath(path) })
  const value = tidied(json ? json.value : {})
  const newer = newerVersionFault(value, SEASON_VERSION)
  if (newer) findings.problems.push({ file, message: newer })
  const { opens, closes, ...fields } = validFields(newer ? {} : value, at, findings)
  const season: SeasonFile = fields

  for (const [key, given] of [['opens', opens] as const, ['closes', closes] as const]) {
    const seconds = given === undefined ? undefined : readTime(String(given))
    if (typeof seconds === 'string') findings.problems.push({ ...at(key), message: seconds })
    else season[key] = seconds
  }
  if (season.opens && season.closes && season.closes <= season.opens) {
    findings.problems.push({ ...at('closes'), message: 'must be later than opens.' })
  }

  findings.problems.push(...kindProblems(season).map((problem) => ({ ...problem, ...at('editions') })))

  for (const field of ['name', 'symbol'] as const) {
    const message = controlFault(season[field])
    if (message) findings.problems.push({ ...at(field), message })
  }

  const checked = (address: `0x${string}`, ...path: string[]): `0x${string}` => {
    const read = readAddress(address)
    if ('fault' in read) findings.problems.push({ ...at(...path), message: read.fault })
    return 'fault' in read ? address : read.address
  }
  season.signer &&= checked(season.signer, 'signer')
  if (season.royalty) season.royalty.receiver = checked(season.royalty.receiver, 'royalty', 'receiver')
  return { season, at }
}
