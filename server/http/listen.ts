import { once } from 'node:events'
import { createServer } from 'node:http'
import { type AddressInfo, isIPv6 } from 'node:net'
import { getRequestListener } from '@hono/node-server'
import { StoaError } from '../../sdk/errors.js'
import type { Settings } from '../settings.js'
import { type Api, createApi } from './api.js'
import { HttpProblem, sendProblem } from './problem.js'

/** A port that is held. */
export interface Listener {
  url: string
  /** Until this is called, every request is told to try again. */
  serve(app: Api): void
  /** Takes no more connections, and lets the requests under way finish. */
  close(): Promise<void>
}

const GRACE_MS = 5000

/** Takes the port. It never moves to another. */
export async function listen({ host, port }: Settings): Promise<Listener> {
  const starting = new HttpProblem(503, 'starting', 'The server is starting.', { headers: { 'retry-after': '1' } })
  let app = createApi()
  app.notFound((c) => sendProblem(c, starting))
  const server = createServer(
    // Idle connections outlast those of the usual load balancers, which would otherwise reuse one that is closing.
    { headersTimeout: 10_000, requestTimeout: 30_000, connectionsCheckingInterval: 5000, keepAliveTimeout: 65_000 },
    getRequestListener((request, env) => app.fetch(request, env)),
  )
  await once(server.listen(port, host), 'listening').catch((cause: NodeJS.ErrnoException) => {
    const why = cause.code === 'EADDRINUSE' ? 'something else has that port' : cause.code
    throw new StoaError(`The server cannot listen on ${host}:${port}: ${why}.`, {
      hint: 'Check --port and --host.',
      cause,
    })
  })
  return {
    url: `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    serve(ready) {
      app = ready
    },
    async close() {
      const sweep = setInterval(() => server.closeIdleConnections(), 50)
      const cutOff = setTimeout(() => server.closeAllConnections(), GRACE_MS)
      await once(server.close(), 'close')
      clearInterval(sweep)
      clearTimeout(cutOff)
    },
  }
}
