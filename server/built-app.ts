import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { extname, join, relative, sep } from 'node:path'
import { packageRoot } from '../ops/package-root.js'

const BUILT_APP = join(packageRoot, 'dist/app')

const CONTENT_TYPES: Record<string, string> = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
}

/** The web app's files by name, or nothing if it is not built. Served from memory, no request can name a file on the disk. */
export function readBuiltApp(): Map<string, Buffer | string> | undefined {
  if (!existsSync(join(BUILT_APP, 'index.html'))) return undefined
  const paths = readdirSync(BUILT_APP, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name))
  return new Map(paths.map((path) => [relative(BUILT_APP, path).replaceAll(sep, '/'), readFileSync(path)]))
}

/** The headers of one of those files. No other page may frame it, since it asks a wallet to sign. */
export function appHeaders(name: string): Record<string, string> {
  const type = CONTENT_TYPES[extname(name)] ?? 'application/octet-stream'
  return { 'content-type': type, 'cache-control': 'no-cache', 'x-frame-options': 'DENY' }
}
