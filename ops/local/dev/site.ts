import { StoaError } from '../../../sdk/errors.js'
import { appHeaders, readBuiltApp } from '../../../server/built-app.js'
import { type LocalServer, serveLocally } from '../../process/serve.js'

/** The web app, being served. */
export interface Site extends LocalServer {
  /** Serves a JSON file beside the page, such as `config.json`. */
  publish(name: string, value: unknown): void
}

/** Serves the built web app. */
export async function startSite(port = 0): Promise<Site> {
  const files = readBuiltApp()
  if (!files) throw new StoaError('The web app is not built.', { hint: 'Run `npm run dev`, or `npm run build` first.' })
  const server = await serveLocally('The web app', port, ({ url = '' }, response) => {
    const name = url.replace(/^\/|\?.*/g, '') || 'index.html'
    const content = files.get(name)
    if (content === undefined) return void response.writeHead(404).end()
    response.writeHead(200, appHeaders(name)).end(content)
  })
  return { ...server, publish: (name, value) => void files.set(name, JSON.stringify(value)) }
}
