import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { extname, join, relative, sep } from 'node:path'
import { StoaError } from '../../../sdk/errors.js'
import { packageRoot } from '../../package-root.js'
import { type LocalServer, serveLocally } from '../../process/serve.js'

const BUILT_APP = join(packageRoot, 'dist/app')

const CONTENT_TYPES: Record<string, string> = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
}

/** The web app, being served. */
export interface Site extends LocalServer {
  /** Serves a JSON file beside the page, such as `config.json`. */
  publish(name: string, value: unknown): void
}

function readBuiltApp(): Map<string, Buffer | string> {
  if (!existsSync(join(BUILT_APP, 'index.html'))) {
    throw new StoaError('The web app is not built.', { hint: 'Run `npm run dev`, or `npm run build` first.' })
  }
  const paths = readdirSync(BUILT_APP, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name))
  return new Map(paths.map((path) => [relative(BUILT_APP, path).replaceAll(sep, '/'), readFileSync(path)]))
}

/** Serves the built web app from memory, so that no request can name a file on the disk. */
export async function startSite(port = 0): Promise<Site> {
  const files = readBuiltApp()
  const server = await serveLocally('The web app', port, ({ url = '' }, response) => {
    const name = url.replace(/^\/|\?.*/g, '') || 'index.html'
    const content = files.get(name)
    if (content === undefined) return void response.writeHead(404).end()
    const type = CONTENT_TYPES[extname(name)] ?? 'application/octet-stream'
    response.writeHead(200, { 'content-type': type, 'cache-control': 'no-cache' }).end(content)
  })
  return { ...server, publish: (name, value) => void files.set(name, JSON.stringify(value)) }
}
