// The answers, for the OpenAPI document. Each is held to its type in the SDK.
import { z } from '@hono/zod-openapi'
import type { Address, Hex } from 'viem'
import type {
  IndexedHolding,
  IndexedSeason,
  IndexedToken,
  Movement,
  NamedPage,
  ServerStatus,
} from '../../sdk/server/types.js'
import { flag, wholeNumber } from '../http/api.js'
import { pageOf, pageQuery } from '../http/page.js'

export const address = z.string().regex(/^0x[0-9a-fA-F]{40}$/) as unknown as z.ZodType<Address>
export const hash = z.string().regex(/^0x[0-9a-f]{64}$/) as unknown as z.ZodType<Hex>
export const time = z.iso.datetime()

export const seasonId = wholeNumber(0, 2 ** 31 - 1).openapi({ example: 1 })
export const tokenId = z
  .string()
  .regex(/^\d{1,78}$/, 'must be a whole number')
  .openapi({ example: '1' })

const counts = {
  minted: z.int(),
  supply: z.int().describe('Minted and not burned.'),
  holderCount: z.int(),
}
const place = {
  seasonId: z.int(),
  season: address,
  id: tokenId,
  originalId: tokenId.optional().describe("Only of an edition: its artwork's id."),
}
export const happening = { at: time, block: z.int(), logIndex: z.int(), transaction: hash }
export const wei = z.string().regex(/^\d+$/).describe('In wei.')
export const ranges = z.array(z.object({ from: z.int(), to: z.int() }))

export const seasonSchema: z.ZodType<IndexedSeason> = z
  .object({
    id: z.int(),
    address,
    kind: z
      .string()
      .describe(
        'ERC1155, ERC721, ERC721Editions or ERC721Mirror. A mirror is always closed and frozen, and its ids, rule and base URI mean nothing.',
      ),
    onchain: z.boolean().describe('Whether its art is in the chain, and has levels.'),
    name: z.string(),
    symbol: z.string(),
    baseUri: z.string(),
    firstId: z.int(),
    lastId: z.int(),
    tokenCount: z.int(),
    rule: z.string().describe('open, voucher or allowlist'),
    signer: address.nullable().describe('In a mirror, its minter.'),
    allowlistRoot: hash.nullable(),
    opens: time.nullable(),
    closes: time.nullable(),
    transferable: z.boolean(),
    royalty: z.object({ receiver: address, bps: z.int() }).nullable(),
    sets: ranges,
    current: z.boolean(),
    closed: z.boolean(),
    frozen: z.boolean(),
    createdAt: time,
    ...counts,
  })
  .openapi('Season')

const metadata = z.object({
  name: z.string().optional(),
  description: z.string().optional(),
  image: z.string().optional(),
  animation_url: z.string().optional(),
  external_url: z.string().optional(),
  background_color: z.string().optional(),
  attributes: z.array(
    z.object({
      trait_type: z.string().optional(),
      value: z.union([z.string(), z.number(), z.boolean()]),
      display_type: z.enum(['number', 'boost_number', 'boost_percentage', 'date']).optional(),
      max_value: z.number().optional(),
    }),
  ),
})

export const tokenSchema: z.ZodType<IndexedToken> = z
  .object({
    ...place,
    uri: z.string(),
    level: z.int().nullable().describe('Null unless it is a token of a season on chain.'),
    shownLevel: z.int().nullable().describe('Its level, or a lower one that its holder chose.'),
    image: z.string().describe('The path of its picture on this server.'),
    metadata: metadata.nullable().describe('Null if it cannot be read, and `metadataProblem` then says why.'),
    metadataProblem: z.object({ code: z.string(), detail: z.string() }).optional(),
    ...counts,
    rarity: z.object({
      share: z.number().describe("The part of the season's holders who hold it, from 0 to 1."),
      rank: z.int().nullable().describe('1 for the token with the fewest holders. Null while nobody holds it.'),
    }),
  })
  .openapi('Token')

export const holdingSchema: z.ZodType<IndexedHolding> = z
  .object({
    account: address,
    ...place,
    balance: z.int(),
    earnedAt: time
      .nullable()
      .describe('When this account minted it. Null if it came only by transfer, purchase or bridge.'),
    heldSince: time.describe('Since when the balance has been above zero.'),
  })
  .openapi('Holding')

export const movementSchema: z.ZodType<Movement> = z
  .object({
    kind: z.enum(['mint', 'transfer', 'burn']),
    ...place,
    amount: z.int(),
    price: wei.optional().describe('Only if this mint was a purchase: what it cost, in wei.'),
    from: address.nullable(),
    to: address.nullable(),
    ...happening,
  })
  .openapi('Movement')

export const statusSchema: z.ZodType<ServerStatus> = z.object({
  chainId: z.int(),
  diamond: address,
  block: z.int().nullable().describe('The last block that was indexed.'),
  head: z.int().nullable().describe("The chain's last block."),
})

/** The query of a list of accounts. */
export const namedPageQuery = pageQuery.extend({ names: flag.describe('1 adds the ENS names of the accounts.') })

/** The answer of such a list. */
export function namedPageOf<Item>(item: z.ZodType<Item>): z.ZodType<NamedPage<Item>> {
  const names = z.record(z.string(), z.string()).optional()
  return pageOf(item).extend({ names: names.describe('By address: each primary name that resolves back.') })
}
