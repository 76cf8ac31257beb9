import type { Context } from './context.js'
import { type Api, createApi } from './http/api.js'
import { commonHeaders, limitBody, observe } from './http/middleware.js'
import { HttpProblem, INTERNAL_PROBLEM, knownProblem, sendProblem } from './http/problem.js'

const MAX_BODY_BYTES = 2 ** 20

/** The whole HTTP API. */
export function createApp(context: Context, { delivery }: { delivery?: Api | undefined } = {}): Api {
  const app = createApi()
  app.openAPIRegistry.registerComponent('securitySchemes', 'bearer', { type: 'http', scheme: 'bearer' })
  app.use(observe(context), commonHeaders(context), limitBody(MAX_BODY_BYTES))
  if (delivery) app.route('/', delivery)
  app.get('/health', (c) => c.json({ alive: true }))
  app.get('/metrics', async (c) => c.text(await context.metrics.metrics()))
  app.doc31('/openapi.json', { openapi: '3.1.0', info: { title: 'Stoa Seasons', version: '1' } })
  app.notFound((c) => sendProblem(c, new HttpProblem(404, 'unknown-route', 'There is no such route. See /docs.')))
  app.onError((error, c) => {
    const problem = knownProblem(error)
    if (!problem) context.log.error({ err: error }, 'A request failed.')
    return sendProblem(c, problem ?? INTERNAL_PROBLEM)
  })
  return app
}
