import { isUtf8 } from 'node:buffer'
import { z } from '@hono/zod-openapi'
import { MAX_TOKENS } from '../../../sdk/limits.js'
import { MAX_LEVEL } from '../../../sdk/modules/onchain/levels.js'
import { levelStatuses, MAX_PERSON_LENGTH, MAX_REWARD_IDS, rewardStatuses } from '../../../sdk/rewards/types.js'
import { json, wholeNumber } from '../../http/api.js'
import { pageQuery } from '../../http/page.js'
import { causes } from '../causes.js'

const ID_FAULT = `must be a token id from 0 to ${MAX_TOKENS}, as a number or in decimal digits`
const tokenId = z
  .union([z.int(), z.string().regex(/^\d{1,78}$/, ID_FAULT)], ID_FAULT)
  .transform(Number)
  .refine((id) => id >= 0 && id <= MAX_TOKENS, ID_FAULT)
const person = z
  .string()
  .min(1)
  .max(MAX_PERSON_LENGTH)
  .openapi({ description: "The app's own id.", example: 'user-42' })
const seasonId = wholeNumber(1, 999_999_999)

export const account = z.string().max(255).openapi({ description: 'An address or an ENS name.' })
export const key = z.string('is needed, so that the request can be repeated safely').min(1).max(255)

/** A header's bytes come as Latin-1. Read as UTF-8, a key is the same there as in a body. */
export const keyHeader = z.object({
  'idempotency-key': key.transform((text) => {
    const bytes = Buffer.from(text, 'latin1')
    return isUtf8(bytes) ? bytes.toString() : text
  }),
})

const tokenFields = {
  ids: z
    .array(tokenId)
    .min(1)
    .max(MAX_REWARD_IDS)
    .refine((ids) => new Set(ids).size === ids.length, 'must give each id once')
    .optional(),
  set: z
    .union([z.string().min(1).max(1000), z.int().min(1)], "must be a set's name, or its number")
    .optional()
    .openapi({ description: "In place of `ids`: a set's name, or its number counted from 1." }),
  seasonId: seasonId.optional().openapi({ description: 'Refuse unless this is the current season.' }),
}
const hasOne = ({ ids, set }: { ids?: unknown; set?: unknown }): boolean => (ids === undefined) !== (set === undefined)
const ONE_FAULT = 'must have either "ids" or "set"'

// Strict, since a mistyped "account" would otherwise turn a delivery into a link that nobody opens.
const rewardFields = { person, account: account.nullish().transform((text) => text ?? undefined), ...tokenFields }
export const tokensBody = z.strictObject(tokenFields).refine(hasOne, ONE_FAULT)
export const rewardBody = z
  .strictObject(rewardFields)
  .refine(hasOne, ONE_FAULT)
  .openapi({ example: { person: 'user-42', ids: [1] } })
export const bulkItem = z.strictObject({ key, ...rewardFields }).refine(hasOne, ONE_FAULT)

export const filter = z.strictObject({
  person: person.optional(),
  status: z.enum(rewardStatuses).optional(),
  seasonId: seasonId.optional(),
  ...pageQuery.shape,
})

export const rewardPath = z.object({ id: z.string() })

const claimFields = {
  status: z.enum(rewardStatuses),
  seasonId: z.int(),
  season: z.string(),
  ids: z.array(z.int()),
  tokenIds: z
    .array(z.int())
    .optional()
    .openapi({ description: 'Of delivered editions: the token that each of `ids` became.' }),
  account: z.string().optional(),
  cause: z
    .string()
    .optional()
    .openapi({ description: `Today one of: ${Object.keys(causes).join(', ')}.` }),
  detail: z.string().optional().openapi({ description: 'The cause as a sentence.' }),
  transaction: z.string().optional(),
  claimable: z.boolean().openapi({ description: 'Whether its code takes an account now.' }),
}
export const claimAnswer = z.object(claimFields).openapi('Claim')
export const rewardAnswer = z
  .object({
    id: z.string(),
    person: z.string(),
    ...claimFields,
    mintedIds: z.array(z.int()),
    claimCode: z.string().optional(),
    claimUrl: z.string().optional(),
    createdAt: z.iso.datetime(),
    updatedAt: z.iso.datetime(),
  })
  .openapi('Reward')

export const levelBody = z
  .strictObject({
    seasonId,
    tokenId: wholeNumber(0, Number.MAX_SAFE_INTEGER).openapi({
      description: "Of an edition: its own number, not its artwork's.",
    }),
    level: wholeNumber(2, MAX_LEVEL),
  })
  .openapi({ example: { seasonId: 1, tokenId: 1, level: 2 } })
export const levelAnswer = z
  .object({
    id: z.string(),
    status: z.enum(levelStatuses),
    seasonId: z.int(),
    season: z.string(),
    tokenId: z.int(),
    level: z.int(),
    cause: claimFields.cause,
    detail: claimFields.detail,
    transaction: claimFields.transaction,
    createdAt: z.iso.datetime(),
    updatedAt: z.iso.datetime(),
  })
  .openapi('Level')

const waiting = z.object({ cause: z.string(), detail: z.string() }).optional()
const wei = z.string().openapi({ description: 'In wei.' })
const owed = { unclaimed: z.int(), queued: z.int(), sent: z.int(), skipped: z.int(), failed: z.int() }
export const statusAnswer = z.object({
  chainId: z.int(),
  diamond: z.string(),
  signer: z.string(),
  payer: z.string(),
  counts: z.object({ ...owed, delivered: z.int() }),
  outstanding: z.array(z.object({ seasonId: z.int(), ...owed })),
  waiting,
  levels: z.object({ queued: z.int(), sent: z.int(), delivered: z.int(), failed: z.int(), waiting }),
  gas: z.object({ balance: wei.optional(), spent: wei, spentToday: wei, dailyBudget: wei, maxFeePerGas: wei }),
  webhooks: z.object({ pending: z.int(), failing: z.int() }),
})

/** A route's `request.body`. */
export function bodyOf<Schema extends z.ZodType>(schema: Schema): ReturnType<typeof json<Schema>> & { required: true } {
  return { ...json(schema, 'JSON'), required: true }
}
