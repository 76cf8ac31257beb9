import * as z from 'zod/mini'
import { LAST_SECOND, MAX_TOKENS } from '../../sdk/limits.js'
import { optional, wholeNumber } from '../../sdk/metadata/description.js'
import { SALE_LIMITS } from '../../sdk/sales/terms.js'
import { PRICE, PRICE_FORM } from '../input/ether.js'

/** The version of the sale file that this package reads. */
export const SALE_VERSION = 1
/** What the payees' shares sum to. */
export const ALL_BPS = 10_000

function listOf<Item extends z.ZodMiniType>(item: Item, noun: string, most: number): z.ZodMiniArray<Item> {
  const error = `must be a list of 1 to ${most} ${noun}s`
  return z.array(item, error).check(z.minLength(1, error), z.maxLength(most, error))
}

const text = z.string('must be text').check(z.minLength(1, 'must not be empty'))
const time = z.union([text, wholeNumber(0, LAST_SECOND)], 'must be a time')
const price = z.union(
  [z.string().check(z.regex(PRICE, PRICE_FORM)), z.number().check(z.gte(0, PRICE_FORM))],
  PRICE_FORM,
)
const someIds = z.union([text, wholeNumber(0, MAX_TOKENS)])

/** A stage of a sale file. */
export const stageSchema = z.strictObject(
  {
    opens: time.check(z.describe('Its first second: ISO 8601 with a zone, or Unix seconds.')),
    closes: time.check(z.describe('The first second after it. The next stage may open then.')),
    price: price.check(z.describe('For one token, in ether. In an auction, the first price.')),
    endPrice: optional(price, 'Makes it an auction, which falls to this price. It needs steps.'),
    steps: optional(wholeNumber(2, SALE_LIMITS.steps), 'How many prices the auction has, the first and last included.'),
    perAccount: optional(wholeNumber(1, SALE_LIMITS.perAccount), 'The most tokens that one account buys in it.'),
    allowlist: optional(text, 'A list of the accounts that may buy, by its path from this file. Default: anyone.'),
  },
  'must be an object with opens, closes and price',
)

/** A payee of a sale file. */
export const payeeSchema = z.strictObject(
  {
    account: z.string('must be an address'),
    bps: wholeNumber(1, ALL_BPS).check(z.describe('Its share, in hundredths of a percent.')),
  },
  'must be an object with account and bps',
)

/** The file of `stoa sale set`. `schemas/sale.schema.json` is made from this. */
export const saleSchema = z
  .strictObject(
    {
      $schema: z.optional(text),
      version: optional(z.literal(SALE_VERSION, `must be ${SALE_VERSION}`), 'The version of this format.'),
      ids: z
        .union([someIds, z.array(someIds)], 'must be token ids such as "7-9" or "1, 4-6"')
        .check(z.describe('The tokens on sale, such as "7-9" or "1, 4-6".')),
      maxSold: optional(wholeNumber(1, SALE_LIMITS.maxSold), 'The most tokens that the season ever sells.'),
      stages: listOf(stageSchema, 'stage', SALE_LIMITS.stages).check(z.describe('In order of time, without overlap.')),
      payees: optional(
        listOf(payeeSchema, 'payee', SALE_LIMITS.payees),
        'Who gets the proceeds. Their shares sum to 10,000. Default: those that the season has.',
      ),
    },
    'must hold a JSON object',
  )
  .check(z.meta({ title: 'Stoa sale', description: 'What a season sells, when, and for whom.' }))
