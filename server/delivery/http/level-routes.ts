import { createRoute, z } from '@hono/zod-openapi'
import { type Api, json, problems } from '../../http/api.js'
import { HttpProblem } from '../../http/problem.js'
import { createAcceptLevel } from '../levels/accept.js'
import { type LevelRow, toLevel } from '../levels/view.js'
import { UUID } from '../rewards/find.js'
import { readReport } from '../sender/report.js'
import type { Service } from '../service.js'
import { bodyOf, key, levelAnswer, levelBody, rewardPath } from './schemas.js'
import type { Guard } from './token.js'

/** Adds the routes that queue and show levels. */
export function addLevelRoutes(api: Api, service: Service, guard: Guard): void {
  const { database } = service
  const accept = createAcceptLevel(service)
  const base = { ...guard, tags: ['Levels'] }

  const raising = createRoute({
    ...base,
    method: 'post',
    path: '/v1/levels',
    summary: 'Raise a token of a season on chain to a level',
    request: { headers: z.object({ 'idempotency-key': key }), body: bodyOf(levelBody) },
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
  api.openapi(showing, async (c) => {
    const { id } = c.req.valid('param')
    const [row] = UUID.test(id) ? await database.query<LevelRow>('select * from levels where id = $1', [id]) : []
    if (!row) throw new HttpProblem(404, 'unknown-level', 'No level was asked for under that id.')
    return c.json(toLevel(row, await readReport(database)), 200)
  })
}
