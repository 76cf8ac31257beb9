import { createRoute, z } from '@hono/zod-openapi'
import { levelStatuses } from '../../../sdk/rewards/types.js'
import { type Api, json, problems } from '../../http/api.js'
import { pageOf, pageQuery } from '../../http/page.js'
import { createAcceptLevel } from '../levels/accept.js'
import { cancelLevel, findLevel, listLevels } from '../levels/stored.js'
import { toLevel } from '../levels/view.js'
import { readReport } from '../sender/report.js'
import type { Service } from '../service.js'
import { bodyOf, keyHeader, levelAnswer, levelBody, rewardPath } from './schemas.js'
import type { Guard } from './token.js'

/** Adds the routes that queue, show and cancel levels. */
export function addLevelRoutes(api: Api, service: Service, guard: Guard): void {
  const { database } = service
  const accept = createAcceptLevel(service)
  const base = { ...guard, tags: ['Levels'] }

  const raising = createRoute({
    ...base,
    method: 'post',
    path: '/v1/levels',
    summary: 'Raise a token of a season on chain to a level',
    request: { headers: keyHeader, body: bodyOf(levelBody) },
    responses: { 201: json(levelAnswer, 'It is stored.'), ...problems(400, 401, 422, 503) },
  })
  api.openapi(raising, async (c) =>
    c.json(toLevel(await accept(c.req.valid('header')['idempotency-key'], c.req.valid('json'))), 201),
  )

  const showing = createRoute({
    ...base,
    method: 'get',
    path: '/v1/levels/{id}',
    summary: 'Show how a level stands',
    request: { params: rewardPath },
    responses: { 200: json(levelAnswer, 'The level.'), ...problems(401, 404) },
  })
  api.openapi(showing, async (c) =>
    c.json(toLevel(await findLevel(database, c.req.valid('param').id), await readReport(database)), 200),
  )

  const listing = createRoute({
    ...base,
    method: 'get',
    path: '/v1/levels',
    summary: 'List levels',
    request: { query: pageQuery.extend({ status: z.enum(levelStatuses).optional() }) },
    responses: { 200: json(pageOf(levelAnswer), 'By id.'), ...problems(400, 401) },
  })
  api.openapi(listing, async (c) => {
    const [{ items, next }, report] = await Promise.all([
      listLevels(database, c.req.valid('query')),
      readReport(database),
    ])
    return c.json({ items: items.map((row) => toLevel(row, report)), next }, 200)
  })

  const cancelling = createRoute({
    ...base,
    method: 'post',
    path: '/v1/levels/{id}/cancel',
    summary: 'Take back a level that is queued',
    request: { params: rewardPath },
    responses: { 200: json(levelAnswer, 'The level as it is now.'), ...problems(401, 404, 409) },
  })
  api.openapi(cancelling, async (c) => c.json(toLevel(await cancelLevel(service, c.req.valid('param').id)), 200))
}
