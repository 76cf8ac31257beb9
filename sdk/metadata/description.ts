import type { Address, Hex } from 'viem'
import * as z from 'zod/mini'
import { formatNumber, quote } from '../format.js'
import { LAST_SECOND, MAX_NAME_BYTES, MAX_ROYALTY_BPS, MAX_SETS, MAX_TOKENS } from '../limits.js'
import type { Problem } from '../problems.js'
import { isRecord, newerVersionFault } from '../stored.js'
import type { SeasonKind } from '../types.js'

/** The version of `season.json` that this package writes, and the newest that it reads, but for the next. */
export const SEASON_VERSION = 1

/** The version of a published `season.json` for ERC-721, so that a release without that kind refuses it. */
export const ERC721_VERSION = 2

/** A field that takes a whole number between two bounds, both included. */
export function wholeNumber(min: number, max: number): z.ZodMiniType<number> {
  const error = `must be a whole number from ${min} to ${formatNumber(max)}`
  return z.int(error).check(z.gte(min, error), z.lte(max, error))
}

/** A field that may be left out, with its description for the JSON Schema. */
export function optional<Type extends z.ZodMiniType>(type: Type, description: string): z.ZodMiniOptional<Type> {
  return z.optional(type).check(z.describe(description))
}

const text = z.string('must be text')
const shortText = text.check(
  z.refine((value) => new TextEncoder().encode(value).length <= MAX_NAME_BYTES, `must fit in ${MAX_NAME_BYTES} bytes`),
)
const address = text.check(z.regex(/^0x[0-9a-fA-F]{40}$/, 'must be an address')) as z.ZodMiniType<Address>
const hash = text.check(z.regex(/^0x[0-9a-fA-F]{64}$/, 'must be 32 bytes of hex')) as z.ZodMiniType<Hex>
const time = wholeNumber(0, LAST_SECOND)
const id = wholeNumber(0, MAX_TOKENS)
const set = z.strictObject({ name: text, from: id, to: id }, 'must have name, from and to')

/** The fields that the `season.json` of a season folder shares with the published one. */
export const seasonFields = {
  name: optional(
    shortText.check(z.minLength(1, 'must not be empty')),
    `The name that wallets show, up to ${MAX_NAME_BYTES} bytes.`,
  ),
  symbol: optional(shortText, `The ticker that wallets show, up to ${MAX_NAME_BYTES} bytes.`),
  description: optional(text, 'What the season is about.'),
  kind: optional(
    z.enum(['erc1155', 'erc721'], 'must be erc1155 or erc721'),
    'The token standard. Default: erc1155. The other needs the erc721 module.',
  ),
  editions: optional(
    z.boolean('must be true or false'),
    'For erc721: whether each mint of an artwork makes a new token. Default: false, and it is minted once, ever.',
  ),
  rule: optional(
    z.enum(['open', 'voucher', 'allowlist'], 'must be open, voucher or allowlist'),
    'Who decides on a mint.',
  ),
  signer: optional(address, 'The address that signs vouchers.'),
  transferable: optional(z.boolean('must be true or false'), 'Whether tokens can be sent on. Default: true.'),
  royalty: optional(
    z.strictObject({ receiver: address, bps: wholeNumber(0, MAX_ROYALTY_BPS) }, 'must have a receiver and bps'),
    'The ERC-2981 royalty, in hundredths of a percent.',
  ),
  sets: optional(
    z.array(set, 'must be a list').check(z.maxLength(MAX_SETS, `must have at most ${MAX_SETS} sets`)),
    'Ranges of ids, both ends included. An account may mint one token of each.',
  ),
}

const schema = z.object(
  {
    version: z.optional(z.literal([SEASON_VERSION, ERC721_VERSION], `must be ${SEASON_VERSION}`)),
    firstId: z.optional(z.literal([0, 1], 'must be 0 or 1')),
    tokenCount: z.optional(wholeNumber(1, MAX_TOKENS)),
    ...seasonFields,
    allowlistRoot: z.optional(hash),
    opens: z.optional(time),
    closes: z.optional(time),
  },
  'must hold a JSON object',
)

/** The `season.json` that is published beside the tokens' JSON: what creating the season needs. One written by hand may leave any field out. */
export type SeasonDescription = z.infer<typeof schema>

type KindFields = Pick<SeasonDescription, 'kind' | 'editions'>

/** The kind that a `season.json` asks for, as a field of the settings. ERC-1155 is the default, and needs none. */
export function describedKind({ kind, editions }: KindFields): { kind?: SeasonKind } {
  return kind === 'erc721' ? { kind: editions ? 'ERC721Editions' : 'ERC721' } : {}
}

/** What is wrong with the kind that a `season.json` asks for. */
export function kindProblems({ kind, editions }: KindFields): Problem[] {
  if (!editions || kind === 'erc721') return []
  return [{ file: 'season.json', column: 'editions', message: 'needs "kind": "erc721".' }]
}

/** A schema's complaint as a field, such as `sets[0].from`, and a message. The input must have been reported. */
export function explainIssue({ path, message, input }: z.core.$ZodIssue): { column: string; message: string } {
  const found = typeof input === 'object' && input !== null ? '' : `, not ${quote(input)}`
  return { column: z.core.toDotPath(path), message: input === undefined ? 'is missing.' : `${message}${found}.` }
}

/** A file that was written by hand may use `kind` and `editions` for something else, such as `"editions": 100`. */
function withoutLookalikes(json: unknown): unknown {
  if (!isRecord(json) || /^erc/i.test(String(json.kind))) return json
  return { ...json, kind: undefined, editions: undefined }
}

/** Checks a published `season.json`, which is untrusted. */
export function parseSeasonDescription(json: unknown): { description?: SeasonDescription; problems: Problem[] } {
  const file = 'season.json'
  const newer = newerVersionFault(json, isRecord(json) && json.kind === 'erc721' ? ERC721_VERSION : SEASON_VERSION)
  if (newer) return { problems: [{ file, message: newer }] }
  const { data, error } = schema.safeParse(withoutLookalikes(json), { reportInput: true })
  if (error) return { problems: error.issues.map((issue) => ({ file, ...explainIssue(issue) })) }
  return { description: data, problems: kindProblems(data) }
}
