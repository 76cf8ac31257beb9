import { createRoute, z } from '@hono/zod-openapi'
import type { Context as Call } from 'hono'
import { MAX_LEVEL } from '../../sdk/modules/onchain/levels.js'
import type { IndexedSeason } from '../../sdk/server/types.js'
import { type Api, createApi, flag, problems, wholeNumber } from '../http/api.js'
import { HttpProblem, knownProblem } from '../http/problem.js'
import { seasonOf } from '../index/read/seasons.js'
import { artworkOf, isMirror, type TokenRef, tokenRef } from '../index/read/token-ids.js'
import { type Shown, shownOf, uriAt } from '../index/read/tokens.js'
import { SVG, typeOf } from '../media/image-type.js'
import type { ImageRequest, Source } from '../media/media.js'
import type { Services } from '../services.js'
import { seasonId, tokenId } from './schemas.js'

const [USUAL_SIDE, MAX_SIDE] = [512, 2048]
/** Drawing an image counts as this many more requests. */
const DRAW_COST = 10

const side = wholeNumber(16, MAX_SIDE).optional()
const query = z.object({
  w: side.describe('The most width. With neither `w` nor `h`, both are 512.'),
  h: side.describe('The most height.'),
  q: wholeNumber(30, 90).default(70).describe("WebP's quality."),
  raw: flag.describe('1 gives the original bytes.'),
  svg: flag.describe('1 lets an SVG stay one.'),
  level: wholeNumber(1, MAX_LEVEL).optional().describe('In a season on chain: this level, not the one that it shows.'),
  errors: z
    .enum(['json'])
    .optional()
    .describe('A problem in place of the placeholder, as `Accept: application/json` gives.'),
})

type Asked = z.infer<typeof query>

const image = {
  method: 'get' as const,
  tags: ['Seasons'],
  responses: {
    200: {
      description:
        'The picture. If it cannot be had: a placeholder, with the cause in `Stoa-Placeholder`. That is `link-not-fetched` for an http:// or any other foreign link, such as a mirror may have.',
      content: { 'image/*': { schema: { type: 'string' as const, format: 'binary' } } },
    },
    304: { description: 'The picture of `If-None-Match` is still the one.' },
    ...problems(400, 404, 422, 429, 502, 503),
  },
}

const tokenImage = createRoute({
  ...image,
  path: '/v1/seasons/{id}/tokens/{tokenId}/image',
  operationId: 'getImage',
  request: { params: z.object({ id: seasonId, tokenId }), query },
})

const artworkImage = createRoute({
  ...image,
  path: '/v1/seasons/{id}/artworks/{artworkId}/image',
  operationId: 'getArtworkImage',
  request: { params: z.object({ id: seasonId, artworkId: tokenId }), query },
})

/** Art is untrusted: an SVG that is opened by itself runs no script, and loads nothing. */
const SANDBOX = {
  'content-security-policy': "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:",
  'cross-origin-resource-policy': 'cross-origin',
}

const PLACEHOLDER = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><path fill="#d9d6d0" d="M0 0h16v16H0z"/>
<circle cx="8" cy="8" r="3" fill="none" stroke="#8a857c" stroke-width=".4"/></svg>`

function toRequest({ w, h, q, raw, svg }: Asked): ImageRequest {
  const free = w || h ? MAX_SIDE : USUAL_SIDE
  return { rendering: raw ? undefined : { width: w ?? free, height: h ?? free, quality: q }, keepSvg: svg }
}

async function sendImage(
  services: Services,
  c: Call,
  source: Source,
  request: ImageRequest,
  settled: boolean,
): Promise<Response> {
  const { key, load } = await services.media.image(source, request)
  // Until it is settled, a cache must ask each time, so that a change shows at once.
  const headers = {
    ...SANDBOX,
    etag: `"${key}"`,
    'cache-control': settled ? 'public, max-age=86400' : 'public, no-cache',
  }
  const read = (): Promise<Buffer> => load(() => services.charge(c, DRAW_COST))
  if (c.req.header('if-none-match')?.includes(headers.etag)) {
    // Hono would call it text, and a cache may take that for the picture's new type.
    const type = request.rendering && !request.keepSvg ? 'image/webp' : typeOf(await read())
    return c.body(null, 304, { ...headers, 'content-type': type })
  }
  const bytes = await read()
  return c.body(bytes as Uint8Array<ArrayBuffer>, 200, { ...headers, 'content-type': typeOf(bytes) })
}

/** A freeze stops neither a mirror's token from coming back with another URI, nor a holder from choosing a level. */
function isSettled(season: IndexedSeason): boolean {
  return season.frozen && !isMirror(season) && (!season.onchain || season.kind === 'ERC1155')
}

/** The link to the JSON that is to be drawn. */
function uriOf(shown: Shown, level: number | undefined): string {
  if (level === undefined) return shown.uri
  if (shown.season.onchain) return uriAt(shown, level)
  throw new HttpProblem(422, 'not-onchain', `Season ${shown.season.id} is not on chain, so its tokens have no levels.`)
}

/** The pictures of tokens and artworks, at URLs that never change. */
export function imageRoutes(services: Services): Api {
  async function answer(
    c: Call,
    asked: Asked,
    id: number,
    refIn: (season: IndexedSeason) => TokenRef,
  ): Promise<Response> {
    try {
      const season = await seasonOf(services.query, id)
      const uri = uriOf(await shownOf(services.query, refIn(season)), asked.level)
      return await sendImage(services, c, { season, uri }, toRequest(asked), isSettled(season))
    } catch (error) {
      const problem = knownProblem(error)
      const wantsJson = asked.errors === 'json' || /^application\/(problem\+)?json/.test(c.req.header('accept') ?? '')
      if (!problem || problem.status < 500 || wantsJson) throw error
      return c.body(PLACEHOLDER, 200, {
        'content-type': SVG,
        'cache-control': 'no-store',
        'stoa-placeholder': problem.code,
      })
    }
  }

  const api = createApi()
  api.openapi(tokenImage, (c) => {
    const place = c.req.valid('param')
    return answer(c, c.req.valid('query'), place.id, (season) => tokenRef(season, place.tokenId))
  })
  api.openapi(artworkImage, (c) => {
    const place = c.req.valid('param')
    return answer(c, c.req.valid('query'), place.id, (season) => artworkOf(season, place.artworkId))
  })
  return api
}
