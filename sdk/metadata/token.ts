import * as z from 'zod/mini'
import { StoaError } from '../errors.js'
import { quote } from '../format.js'
import { formatProblem, type Problem } from '../problems.js'
import { isRecord } from '../stored.js'
import { isDataImage } from './data-uri.js'
import { parseIpfsUri } from './location.js'
import { type IpfsReader, readJson } from './reader.js'

/** A trait of a token. */
export interface TokenAttribute {
  trait_type?: string | undefined
  value: string | number | boolean
  display_type?: 'number' | 'boost_number' | 'boost_percentage' | 'date' | undefined
  max_value?: number | undefined
}

/** A token's JSON, in OpenSea's standard. `image` is an `ipfs://` or `data:` link, `animation_url` an `ipfs://` one. */
export interface TokenMetadata {
  name?: string
  description?: string
  image?: string
  animation_url?: string
  external_url?: string
  background_color?: string
  attributes: TokenAttribute[]
}

const text = z.string('must be text')

/** An http or https link. */
export const webLink = text.check(
  z.refine((link) => /^https?:\/\/\S+$/i.test(link) && URL.canParse(link), 'must be an http:// or https:// link'),
)

const NOT_IPFS = 'must be an ipfs://<cid>/… link'
const mediaLink = text.check(z.refine((link) => parseIpfsUri(link) !== undefined, NOT_IPFS))
const imageLink = text.check(z.refine((link) => parseIpfsUri(link) !== undefined || isDataImage(link), NOT_IPFS))

const fields = {
  name: text,
  description: text,
  image: imageLink,
  animation_url: mediaLink,
  external_url: webLink,
  background_color: text.check(z.regex(/^[0-9a-f]{6}$/i, 'must be six hex digits with no #')),
}

const displayTypes = ['number', 'boost_number', 'boost_percentage', 'date'] as const

const attribute = z
  .object(
    {
      trait_type: z.optional(text),
      value: z.union([z.string(), z.number(), z.boolean()], 'must be text or a number'),
      display_type: z.optional(z.enum(displayTypes, `must be one of ${displayTypes.join(', ')}`)),
      max_value: z.optional(z.number('must be a number')),
    },
    'must be an object with a trait_type and a value',
  )
  .check(
    z.refine(({ display_type, value }) => !display_type || typeof value === 'number', {
      path: ['value'],
      error: 'must be a number, since it has a display_type',
    }),
    z.refine(({ max_value, value }) => max_value === undefined || (typeof value === 'number' && value <= max_value), {
      path: ['value'],
      error: 'must be a number up to its max_value',
    }),
  )

function isBlank(value: unknown): boolean {
  return value === undefined || value === null || value === ''
}

/** Checks untrusted JSON against OpenSea's standard. The token has only the fields that passed. */
export function parseTokenMetadata(json: unknown, file: string): { token: TokenMetadata; problems: Problem[] } {
  const token: TokenMetadata = { attributes: [] }
  const problems: Problem[] = []
  if (!isRecord(json)) return { token, problems: [{ file, message: 'must hold a JSON object.' }] }

  function check<Value>(schema: z.ZodMiniType<Value>, value: unknown, field: string): Value | undefined {
    const result = schema.safeParse(value)
    for (const { path, message } of result.error?.issues ?? []) {
      const found = isRecord(value) && path[0] ? value[String(path[0])] : value
      const instead = found === undefined ? '' : `, not ${quote(found)}`
      problems.push({ file, column: [field, ...path].join('.'), message: `${message}${instead}.` })
    }
    return result.data
  }

  for (const field of Object.keys(fields) as (keyof typeof fields)[]) {
    const value = isBlank(json[field]) ? undefined : check(fields[field], json[field], field)
    if (value !== undefined) token[field] = value
  }
  if (isBlank(json.image)) problems.push({ file, column: 'image', message: 'is missing.' })

  const items = check(z.array(z.unknown(), 'must be a list'), json.attributes ?? [], 'attributes') ?? []
  for (const [index, item] of items.entries()) {
    // Some tools write null for the parts that they leave out.
    const given = isRecord(item) ? Object.fromEntries(Object.entries(item).filter(([, part]) => part !== null)) : item
    const trait = check(attribute, given, `attributes[${index}]`)
    if (trait) token.attributes.push(trait)
  }
  return { token, problems }
}

/** Reads the JSON at a token's URI, for showing. A field that breaks the standard is left out. */
export async function readTokenMetadata(reader: IpfsReader, uri: string, signal?: AbortSignal): Promise<TokenMetadata> {
  const isData = /^data:/i.test(uri)
  if (!isData && !uri.startsWith('onchain:') && !parseIpfsUri(uri)) {
    throw new StoaError(`${quote(uri)} is not an ipfs:// link, so it is not fetched.`)
  }
  const json = await readJson(reader, uri, signal)
  if ('fault' in json) throw new StoaError(formatProblem({ file: isData ? 'The data: URI' : uri, message: json.fault }))
  return parseTokenMetadata(json.value, uri).token
}
