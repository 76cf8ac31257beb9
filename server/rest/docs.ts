import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { packageRoot } from '../../ops/package-root.js'
import type { Api } from '../http/api.js'

const PAGE = `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>Stoa Seasons API</title>
<link rel="icon" href="data:,"><link rel="stylesheet" href="docs/swagger-ui.css">
<main id="api"></main><script src="docs/swagger-ui-bundle.js"></script><script src="docs/start.js"></script></html>`

/** By default the page would send the document's URL to a validator on the internet. */
const START = "SwaggerUIBundle({ url: 'openapi.json', dom_id: '#api', validatorUrl: null })"
const POLICY =
  "default-src 'self'; img-src 'self' data: blob:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'"

/** Adds `/openapi.json`, made from all of the app's routes, and `/docs`, a page to try them that loads nothing from elsewhere. */
export function addDocs(app: Api): void {
  const { version } = JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8')) as { version: string }
  const info = { title: 'Stoa Seasons', version, description: 'Reads need no key. A refusal is an RFC 9457 problem.' }
  const library = (name: string) => () => readFileSync(join(packageRoot, 'dist/swagger-ui', name), 'utf8')
  const files: [path: string, type: string, make: () => string][] = [
    [
      '/openapi.json',
      'application/json',
      () => JSON.stringify(app.getOpenAPI31Document({ openapi: '3.1.0', info, servers: [{ url: '.' }] })),
    ],
    ['/docs', 'text/html', () => PAGE],
    ['/docs/start.js', 'text/javascript', () => START],
    ['/docs/swagger-ui-bundle.js', 'text/javascript', library('swagger-ui-bundle.js')],
    ['/docs/swagger-ui.css', 'text/css', library('swagger-ui.css')],
  ]
  for (const [path, type, make] of files) {
    let text: string | undefined
    app.get(path, (c) => {
      text ??= make()
      return c.body(text, 200, { 'content-type': `${type}; charset=utf-8`, 'content-security-policy': POLICY })
    })
  }
}
