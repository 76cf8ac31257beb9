import { createRoute, z } from '@hono/zod-openapi'
import type { Context as Call } from 'hono'
import { type Api, createApi, flag, problems, wholeNumber } from '../http/api.js'
import { knownProblem } from '../http/problem.js'
import { seasonOf } from '../index/read/seasons.js'
import { tokenOf, uriOf } from '../index/read/tokens.js'
import { SVG, typeOf } from '../media/image-type.js'
import type { ImageRequest } from '../media/media.js'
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
  errors: z
    .enum(['json'])
    .optional()
    .describe('A problem in place of the placeholder, as `Accept: application/json` gives.'),
})

const image = createRoute({
  method: 'get',
  path: '/v1/seasons/{id}/tokens/{tokenId}/image',
  operationId: 'getImage',
  tags: ['Seasons'],
  request: { params: z.object({ id: seasonId, tokenId }), query },
  responses: {
    200: {
      description: "The token's picture. If it cannot be had: a placeholder, with the cause in `Stoa-Placeholder`.",
      content: { 'image/*': { schema: { type: 'string', format: 'binary' } } },
    },
    304: { description: 'The picture of `If-None-Match` is still the one.' },
    ...problems(400, 404, 429, 502, 503),
  },
})

/** Art is untrusted: an SVG that is opened by itself runs no script, and loads nothing. */
const SANDBOX = {
  'content-security-policy': "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:",
  'cross-origin-resource-policy': 'cross-origin',
}

const PLACEHOLDER = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><path fill="#d9d6d0" d="M0 0h16v16H0z"/>
<circle cx="8" cy="8" r="3" fill="none" stroke="#8a857c" stroke-width=".4"/></svg>`

function toRequest({ w, h, q, raw, svg }: z.infer<typeof query>): ImageRequest {
  const free = w || h ? MAX_SIDE : USUAL_SIDE
  return { rendering: raw ? undefined : { width: w ?? free, height: h ?? free, quality: q }, keepSvg: svg }
}

async function sendImage(
  services: Services,
  c: Call,
  uri: string,
  request: ImageRequest,
  frozen: boolean,
): Promise<Response> {
  const { key, load } = await services.media.image(uri, request)
  // Until the metadata is frozen, a cache must ask each time, so that a change shows at once.
  const headers = {
    ...SANDBOX,
    etag: `"${key}"`,
    'cache-control': frozen ? 'public, max-age=86400' : 'public, no-cache',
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

/** A token's picture, at a URL that never changes. */
export function imageRoutes(services: Services): Api {
  const api = createApi()
  api.openapi(image, async (c) => {
    const [place, asked] = [c.req.valid('param'), c.req.valid('query')]
    try {
      const token = tokenOf(await seasonOf(services.query, place.id), place.tokenId)
      return await sendImage(services, c, uriOf(token), toRequest(asked), token.season.frozen)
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
  })
  return api
}
