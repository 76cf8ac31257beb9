import type { Context } from './context.js'
import { graphqlRoutes } from './graphql/route.js'
import { type Api, createApi } from './http/api.js'
import { commonHeaders, limitBody, observe } from './http/middleware.js'
import { HttpProblem, INTERNAL_PROBLEM, knownProblem, sendProblem } from './http/problem.js'
import { clientOf, RateLimiter } from './http/rate-limit.js'
import { type Index, NO_INDEX } from './index/start.js'
import { openMedia } from './media/media.js'
import { accountRoutes } from './rest/accounts.js'
import { addDocs } from './rest/docs.js'
import { healthRoutes } from './rest/health.js'
import { imageRoutes } from './rest/image.js'
import { saleRoutes } from './rest/sales.js'
import { seasonRoutes } from './rest/seasons.js'
import type { Services } from './services.js'

const MAX_BODY_BYTES = 2 ** 20

/** What a server may do without. */
export interface AppParts {
  index?: Index | undefined
  delivery?: Api | undefined
  /** The web app. */
  site?: Api | undefined
}

/** The whole HTTP API. */
export function createApp(context: Context, { index = NO_INDEX, delivery, site }: AppParts = {}): Api {
  const { settings, log } = context
  const limiter = new RateLimiter({ perMinute: settings.rateLimit, burst: Math.ceil(settings.rateLimit / 2) })
  const services: Services = {
    ...context,
    query: index.query,
    media: openMedia(context),
    block: () => index.progress().block,
    charge: (c, cost) => limiter.spend(clientOf(c, settings), cost),
  }

  const app = createApi()
  app.openAPIRegistry.registerComponent('securitySchemes', 'bearer', { type: 'http', scheme: 'bearer' })
  app.use(observe(context), commonHeaders(context), limitBody(MAX_BODY_BYTES))
  // The limit holds for what comes after it. Delivery has limits of its own, which never slow the backend.
  if (delivery) app.route('/', delivery)
  app.route('/', healthRoutes(context, index))
  app.use((c, next) => {
    limiter.take(clientOf(c, settings))
    return next()
  })
  for (const routes of [accountRoutes, seasonRoutes, imageRoutes, saleRoutes, graphqlRoutes])
    app.route('/', routes(services))
  addDocs(app)
  if (site) app.route('/', site)

  app.notFound((c) => sendProblem(c, new HttpProblem(404, 'unknown-route', 'There is no such route. See /docs.')))
  app.onError((error, c) => {
    const problem = knownProblem(error)
    if (!problem) log.error({ err: error }, 'A request failed.')
    return sendProblem(c, problem ?? INTERNAL_PROBLEM)
  })
  return app
}
