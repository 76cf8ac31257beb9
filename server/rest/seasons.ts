import { createRoute, z } from '@hono/zod-openapi'
import type { Counts, IndexedToken } from '../../sdk/server/types.js'
import { type Api, createApi, json, problems } from '../http/api.js'
import { pageOf, pageQuery } from '../http/page.js'
import { knownProblem } from '../http/problem.js'
import { listHolders } from '../index/read/holdings.js'
import { listSeasons, seasonOf } from '../index/read/seasons.js'
import { countsOf, imagePathOf, rankOf, shareOf, type TokenRef, tokenOf, uriOf } from '../index/read/tokens.js'
import type { Services } from '../services.js'
import { withNames } from './names.js'
import { holdingSchema, namedPageOf, namedPageQuery, seasonId, seasonSchema, tokenId, tokenSchema } from './schemas.js'

const read = { method: 'get', tags: ['Seasons'] as string[] } as const
const refusals = problems(400, 404, 429, 503)
const params = z.object({ id: seasonId })

const seasons = createRoute({
  ...read,
  path: '/v1/seasons',
  operationId: 'listSeasons',
  request: { query: pageQuery },
  responses: { 200: json(pageOf(seasonSchema), 'Every season, oldest first.'), ...refusals },
})

const season = createRoute({
  ...read,
  path: '/v1/seasons/{id}',
  operationId: 'getSeason',
  request: { params },
  responses: { 200: json(seasonSchema, "A season's settings and counts."), ...refusals },
})

const holders = createRoute({
  ...read,
  path: '/v1/seasons/{id}/holders',
  operationId: 'listHolders',
  request: { params, query: namedPageQuery.extend({ tokenId: tokenId.optional().describe('Only of this token.') }) },
  responses: { 200: json(namedPageOf(holdingSchema), 'Each balance above zero, by token and account.'), ...refusals },
})

const token = createRoute({
  ...read,
  path: '/v1/seasons/{id}/tokens/{tokenId}',
  operationId: 'getToken',
  request: { params: params.extend({ tokenId }) },
  responses: { 200: json(tokenSchema, "A token's metadata, counts and rarity."), ...refusals },
})

async function describeToken({ query, media }: Services, ref: TokenRef): Promise<IndexedToken> {
  const [counts] = (await countsOf(query, [ref])) as [Counts]
  const rarity = { share: shareOf(ref, counts), rank: await rankOf(query, ref, counts) }
  const metadata = await media.metadata(uriOf(ref)).then(
    (found) => ({ metadata: found }),
    (error: unknown) => {
      const problem = knownProblem(error)
      if (!problem) throw error
      return { metadata: null, metadataProblem: { code: problem.code, detail: problem.message } }
    },
  )
  const { season, id } = ref
  return {
    seasonId: season.id,
    season: season.address,
    id,
    uri: uriOf(ref),
    image: imagePathOf(ref),
    ...metadata,
    ...counts,
    rarity,
  }
}

/** Seasons, their holders and their tokens. */
export function seasonRoutes(services: Services): Api {
  const { query } = services
  const api = createApi()
  api.openapi(seasons, async (c) => c.json(await listSeasons(query, c.req.valid('query')), 200))
  api.openapi(season, async (c) => c.json(await seasonOf(query, c.req.valid('param').id), 200))
  api.openapi(holders, async (c) => {
    const asked = c.req.valid('query')
    const found = await seasonOf(query, c.req.valid('param').id)
    const page = await listHolders(query, found, {
      ...asked,
      tokenId: asked.tokenId && tokenOf(found, asked.tokenId).id,
    })
    return c.json(await withNames(services, c, asked, page, ({ account }) => [account]), 200)
  })
  api.openapi(token, async (c) => {
    const asked = c.req.valid('param')
    return c.json(await describeToken(services, tokenOf(await seasonOf(query, asked.id), asked.tokenId)), 200)
  })
  return api
}
