import { json } from 'node:stream/consumers'
import { after } from 'node:test'
import { serveLocally } from '../process/serve.js'

/**
 * A loopback proxy in front of a real RPC, which stops with the test or file that started it.
 * `fault(request, forward)` sees each request, and may call `forward()` itself. It returns nothing to pass the request
 * on, `'hang'` to never answer, `'drop'` to cut the connection, an HTTP status, or `{ result }` or `{ error }`.
 */
export async function startProxy(target, fault) {
  const { url, close } = await serveLocally('The proxy', 0, async (incoming, response) => {
    const request = await json(incoming)
    const forward = async () => {
      const headers = { 'content-type': 'application/json' }
      return (await fetch(target, { method: 'POST', headers, body: JSON.stringify(request) })).json()
    }
    const answer = (await fault(request, forward)) ?? (await forward().catch(() => 502))
    if (answer === 'hang') return
    if (answer === 'drop') return response.destroy()
    if (typeof answer === 'number') return response.writeHead(answer).end('No.')
    response.setHeader('content-type', 'application/json')
    response.end(JSON.stringify({ jsonrpc: '2.0', id: request.id, ...answer }))
  })
  after(close)
  return url
}

/** Waits until `check` gives something. */
export async function until(check) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; ) {
    const value = await check()
    if (value) return value
    await new Promise((resolve) => setTimeout(resolve, 20))
  }
  throw new Error(`Waited in vain for ${check}`)
}
