import { once } from 'node:events'
import { createServer, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import { StoaError } from '../../sdk/errors.js'

/** A server that is running on loopback. */
export interface LocalServer {
  /** `http://127.0.0.1:<port>` */
  url: string
  close(): Promise<void>
}

/** Serves HTTP on loopback. Port 0 takes a free one. `what` names the server in an error. */
export async function serveLocally(what: string, port: number, listener?: RequestListener): Promise<LocalServer> {
  const server = createServer(listener)
  // Anvil keeps idle connections, and does not retry a request on one that is closed just then.
  server.keepAliveTimeout = 0
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((cause: Error) => {
    throw new StoaError(`${what} cannot listen on port ${port}: ${cause.message}`, { cause })
  })
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close() {
      const closed = once(server.close(), 'close')
      server.closeAllConnections()
      await closed
    },
  }
}

/** The port if it is free, and otherwise 0, which stands for any free one. */
export function portOrAny(port: number): Promise<number> {
  return serveLocally('A probe', port).then(
    (probe) => probe.close().then(() => port),
    () => 0,
  )
}
