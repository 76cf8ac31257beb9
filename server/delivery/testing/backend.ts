import { text } from 'node:stream/consumers'
import { Webhook } from 'standardwebhooks'
import { serveLocally } from '../../../ops/process/serve.js'

const SECRET = `whsec_${Buffer.alloc(32, 7).toString('base64')}`

/** A backend that checks webhooks with the standard's library. `answer(path)` may give a status other than 204. */
export async function startBackend() {
  const backend = { received: [], taken: [], answer: () => {} }
  const { url, close } = await serveLocally('The backend', 0, async (request, response) => {
    const body = await text(request).catch(() => undefined)
    if (body === undefined) return
    const event = { ...new Webhook(SECRET).verify(body, request.headers), id: request.headers['webhook-id'] }
    backend.received.push({ ...event, path: request.url, at: Date.now() })
    const status = (await backend.answer(request.url)) ?? 204
    if (status === 204) backend.taken.push(event)
    response.writeHead(status, { location: '/elsewhere' }).end()
  })
  return Object.assign(backend, { close, env: { STOA_WEBHOOK_URL: `${url}/hook`, STOA_WEBHOOK_SECRET: SECRET } })
}
