import { createRoute, z } from '@hono/zod-openapi'
import type { IndexedSeason, IndexedToken } from '../../sdk/server/types.js'
import { type Api, createApi, json, problems } from '../http/api.js'
import { pageOf, pageQuery } from '../http/page.js'
import { HttpProblem, knownProblem } from '../http/problem.js'
import { listHolders } from '../index/read/holders.js'
import { listSeasons, seasonOf } from '../index/read/seasons.js'
import { artworkOf, imagePathOf, type TokenRef, tokenRef } from '../index/read/token-ids.js'
import { likeOf, rankOf, shareOf, shownOf, tokenOf } from '../index/read/tokens.js'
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
  request: {
    params,
    query: namedPageQuery.extend({
      tokenId: tokenId.optional().describe('Only of this token.'),
      artworkId: tokenId.optional().describe('Only of the tokens that show this artwork.'),
    }),
  },
  responses: { 200: json(namedPageOf(holdingSchema), 'Each balance above zero, by token and account.'), ...refusals },
})

const token = createRoute({
  ...read,
  path: '/v1/seasons/{id}/tokens/{tokenId}',
  operationId: 'getToken',
  request: { params: params.extend({ tokenId }) },
  responses: { 200: json(tokenSchema, "A token's metadata, counts and rarity."), ...refusals },
})

const artwork = createRoute({
  ...read,
  path: '/v1/seasons/{id}/artworks/{artworkId}',
  operationId: 'getArtwork',
  request: { params: params.extend({ artworkId: tokenId }) },
  responses: {
    200: json(tokenSchema, 'The same by the id that the mint functions take: of editions, for all of them together.'),
    ...refusals,
  },
})

async function describeToken({ query, media }: Services, ref: TokenRef): Promise<IndexedToken> {
  const found = await tokenOf(query, ref)
  const like = found.originalId === undefined ? found : await tokenOf(query, likeOf(found))
  const rarity = { share: shareOf(like), rank: await rankOf(query, like) }
  const metadata = await media.metadata(found).then(
    (read) => ({ metadata: read }),
    (error: unknown) => {
      const problem = knownProblem(error)
      if (!problem) throw error
      return { metadata: null, metadataProblem: { code: problem.code, detail: problem.message } }
    },
  )
  const { season, ofEditions: _, ...facts } = found
  return { seasonId: season.id, season: season.address, ...facts, image: imagePathOf(ref), ...metadata, rarity }
}

/** The token or the artwork that a list of holders is narrowed to, if any. */
async function narrowing(
  { query }: Services,
  season: IndexedSeason,
  asked: { tokenId?: string | undefined; artworkId?: string | undefined },
): Promise<TokenRef | undefined> {
  if (asked.tokenId && asked.artworkId)
    throw new HttpProblem(400, 'invalid-request', 'Give tokenId or artworkId, not both.')
  if (asked.tokenId) return shownOf(query, tokenRef(season, asked.tokenId))
  return asked.artworkId ? artworkOf(season, asked.artworkId) : undefined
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
    const page = await listHolders(query, found, { ...asked, of: await narrowing(services, found, asked) })
    return c.json(await withNames(services, c, asked, page, ({ account }) => [account]), 200)
  })
  api.openapi(token, async (c) => {
    const asked = c.req.valid('param')
    return c.json(await describeToken(services, tokenRef(await seasonOf(query, asked.id), asked.tokenId)), 200)
  })
  api.openapi(artwork, async (c) => {
    const asked = c.req.valid('param')
    return c.json(await describeToken(services, artworkOf(await seasonOf(query, asked.id), asked.artworkId)), 200)
  })
  return api
}
