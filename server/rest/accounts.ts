import { createRoute, z } from '@hono/zod-openapi'
import { accountOf } from '../http/account.js'
import { type Api, createApi, json, problems } from '../http/api.js'
import { holdingsReader } from '../index/read/holdings.js'
import { listMovements } from '../index/read/movements.js'
import type { Services } from '../services.js'
import { withNames } from './names.js'
import { holdingSchema, movementSchema, namedPageOf, namedPageQuery, seasonId } from './schemas.js'

const read = {
  method: 'get' as const,
  tags: ['Accounts'],
  request: {
    params: z.object({ account: z.string().max(255).describe('An address or an ENS name.') }),
    query: namedPageQuery.extend({ seasonId: seasonId.optional().describe('Only in this season.') }),
  },
}
const refusals = problems(400, 404, 429, 503)

const holdings = createRoute({
  ...read,
  path: '/v1/accounts/{account}/holdings',
  operationId: 'listHoldings',
  responses: { 200: json(namedPageOf(holdingSchema), 'What the account holds, by season and token.'), ...refusals },
})

const history = createRoute({
  ...read,
  path: '/v1/accounts/{account}/history',
  operationId: 'listHistory',
  responses: { 200: json(namedPageOf(movementSchema), 'Each token that came or went, newest first.'), ...refusals },
})

/** What an account holds, and how it came to. */
export function accountRoutes(services: Services): Api {
  const api = createApi()
  const listHoldings = holdingsReader(services.query)
  api.openapi(holdings, async (c) => {
    const asked = c.req.valid('query')
    const account = await accountOf(services, c.req.valid('param').account, 'account')
    const page = await listHoldings(account, asked)
    return c.json(await withNames(services, c, asked, page, () => [account]), 200)
  })
  api.openapi(history, async (c) => {
    const asked = c.req.valid('query')
    const account = await accountOf(services, c.req.valid('param').account, 'account')
    const page = await listMovements(services.query, { ...asked, account })
    return c.json(await withNames(services, c, asked, page, ({ from, to }) => [from, to]), 200)
  })
  return api
}
