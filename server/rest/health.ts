import { createRoute, z } from '@hono/zod-openapi'
import type { Context } from '../context.js'
import { type Api, createApi, json, problems } from '../http/api.js'
import { HttpProblem } from '../http/problem.js'
import type { Index } from '../index/start.js'
import { statusSchema } from './schemas.js'

const read = { method: 'get' as const, tags: ['Running it'] }

const health = createRoute({
  ...read,
  path: '/health',
  operationId: 'getHealth',
  responses: { 200: json(z.object({ alive: z.literal(true) }), 'The process is alive.') },
})

const ready = createRoute({
  ...read,
  path: '/ready',
  operationId: 'getReady',
  responses: { 200: json(statusSchema, 'The index is at most 30 s behind the chain.'), ...problems(503) },
})

const metrics = createRoute({
  ...read,
  path: '/metrics',
  operationId: 'getMetrics',
  responses: { 200: { description: "Prometheus's text.", content: { 'text/plain': { schema: z.string() } } } },
})

/** What a load balancer and a monitor ask. None of it touches the database or the chain. */
export function healthRoutes(context: Context, index: Index): Api {
  const { chainId, diamond } = context.chain
  const api = createApi()
  api.openapi(health, (c) => c.json({ alive: true as const }, 200))
  api.openapi(ready, (c) => {
    const { fault, ...blocks } = index.progress()
    const status = { chainId, diamond, ...blocks }
    if (fault) throw new HttpProblem(503, 'index-not-ready', fault, { fields: status })
    return c.json(status, 200, { 'cache-control': 'no-store' })
  })
  api.openapi(metrics, async (c) =>
    c.text(await context.metrics.metrics(), 200, { 'content-type': context.metrics.contentType }),
  )
  return api
}
