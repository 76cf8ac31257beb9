import { text } from 'node:stream/consumers'
import type { HttpBindings } from '@hono/node-server'
import type { MiddlewareHandler } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { routePath } from 'hono/route'
import { Histogram } from 'prom-client'
import { formatNumber } from '../../sdk/format.js'
import type { Context } from '../context.js'
import { HttpProblem } from './problem.js'

/** Times and logs each request under its route's pattern. The URL is left out, since it names a person's wallet. */
export function observe({ log, metrics }: Context): MiddlewareHandler {
  const durations = new Histogram({
    name: 'stoa_http_request_seconds',
    help: 'How long requests took.',
    labelNames: ['route', 'status'],
    buckets: [0.002, 0.01, 0.05, 0.25, 1, 5],
    registers: [metrics],
  })
  return async (c, next) => {
    const start = performance.now()
    await next()
    const ms = performance.now() - start
    const labels = { route: routePath(c), status: c.res.status }
    durations.observe(labels, ms / 1000)
    log.debug({ method: c.req.method, ...labels, ms: Math.round(ms) }, 'request')
  }
}

const PREFLIGHT = {
  'access-control-allow-methods': 'GET, POST, DELETE',
  'access-control-allow-headers': 'authorization, content-type, idempotency-key, if-none-match',
  'access-control-max-age': '7200',
}

/** CORS, never with credentials, and the headers that keep an answer from being run as a page. */
export function commonHeaders({ settings: { origins } }: Context): MiddlewareHandler {
  return async (c, next) => {
    const allowed = origins ? origins.find((origin) => origin === c.req.header('origin')) : '*'
    if (origins) c.header('vary', 'origin')
    if (allowed) c.header('access-control-allow-origin', allowed)
    c.header('access-control-expose-headers', 'etag, retry-after')
    c.header('x-content-type-options', 'nosniff')
    return c.req.method === 'OPTIONS' ? c.body(null, 204, PREFLIGHT) : next()
  }
}

/** Refuses a larger body, without reading it all. */
export function limitBody(maxSize: number): MiddlewareHandler {
  const limit = bodyLimit({
    maxSize,
    onError() {
      throw new HttpProblem(413, 'body-too-large', `The body is larger than ${formatNumber(maxSize)} bytes.`)
    },
  })
  return (c, next) => {
    if (c.req.method === 'GET') return next()
    const incoming = (c.env as HttpBindings | undefined)?.incoming
    const { 'content-length': length, 'content-type': type } = incoming?.headers ?? {}
    if (!incoming || !type?.startsWith('application/json') || !(Number(length) <= maxSize)) return limit(c, next)
    // Node holds a body to its stated length. Reading it here spares a web stream, which costs more than most routes.
    if (!c.req.bodyCache.text) {
      const body = text(incoming)
      body.catch(() => {})
      Object.assign(c.req.bodyCache, { text: body })
    }
    return next()
  }
}
