import { createRoute, z } from '@hono/zod-openapi'
import type { IndexedPayout, IndexedPurchase, IndexedSale } from '../../sdk/server/types.js'
import { type Api, createApi, json, problems } from '../http/api.js'
import { pageOf, pageQuery } from '../http/page.js'
import { HttpProblem } from '../http/problem.js'
import { findSale, listPayouts, listPurchases } from '../index/read/sales.js'
import { seasonOf } from '../index/read/seasons.js'
import type { Services } from '../services.js'
import { address, happening, hash, ranges, seasonId, time, tokenId, wei } from './schemas.js'

const stage = z.object({
  opens: time,
  closes: time,
  price: wei,
  endPrice: wei,
  steps: z.int().describe('How many prices it has.'),
  perAccount: z.int().nullable(),
  allowlistRoot: hash.nullable(),
})

const saleSchema: z.ZodType<IndexedSale> = z
  .object({
    seasonId: z.int(),
    ids: ranges.describe('The artworks that it offers.'),
    maxSold: z.int().nullable(),
    stages: z.array(stage).describe('None once it was ended.'),
    payees: z.array(z.object({ account: address, bps: z.int() })).describe('Who shares what is sold from now on.'),
    sold: z.int(),
    raised: wei,
    paidOut: wei,
    owed: wei,
  })
  .openapi('Sale')

const purchaseSchema: z.ZodType<IndexedPurchase> = z
  .object({
    seasonId: z.int(),
    buyer: address,
    stage: z.int().describe('Its place among the stages that the sale had then, from 0.'),
    ids: z.array(tokenId).describe('Of artworks.'),
    price: wei.describe('Of one token, in wei.'),
    paid: wei,
    ...happening,
  })
  .openapi('Purchase')

const payoutSchema: z.ZodType<IndexedPayout> = z
  .object({
    seasonId: z.int(),
    payee: address,
    amount: wei,
    accepted: z.boolean().describe('False if the payee refused it. It is then still owed.'),
    ...happening,
  })
  .openapi('Payout')

const params = z.object({ id: seasonId })
const read = { method: 'get' as const, tags: ['Sales'], request: { params, query: pageQuery } }
const refusals = problems(400, 404, 429, 503)

const sale = createRoute({
  ...read,
  path: '/v1/seasons/{id}/sale',
  operationId: 'getSale',
  request: { params },
  responses: { 200: json(saleSchema, "A sale's terms, payees and proceeds."), ...refusals },
})

const purchases = createRoute({
  ...read,
  path: '/v1/seasons/{id}/sale/purchases',
  operationId: 'listPurchases',
  responses: { 200: json(pageOf(purchaseSchema), 'Newest first.'), ...refusals },
})

const payouts = createRoute({
  ...read,
  path: '/v1/seasons/{id}/sale/payouts',
  operationId: 'listPayouts',
  responses: { 200: json(pageOf(payoutSchema), 'Newest first.'), ...refusals },
})

/** What a season sells, and where the money went. */
export function saleRoutes({ query }: Services): Api {
  async function saleOf({ id }: { id: number }): Promise<IndexedSale> {
    const found = await findSale(query, (await seasonOf(query, id)).id)
    if (found) return found
    throw new HttpProblem(404, 'no-sale', `Season ${id} never had a sale.`)
  }

  const api = createApi()
  api.openapi(sale, async (c) => c.json(await saleOf(c.req.valid('param')), 200))
  api.openapi(purchases, async (c) =>
    c.json(await listPurchases(query, (await saleOf(c.req.valid('param'))).seasonId, c.req.valid('query')), 200),
  )
  api.openapi(payouts, async (c) =>
    c.json(await listPayouts(query, (await saleOf(c.req.valid('param'))).seasonId, c.req.valid('query')), 200),
  )
  return api
}
