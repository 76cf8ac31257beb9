// Whether the server's libraries are installed. This file imports none of them.
import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, dirname, join } from 'node:path'
import { packageRoot } from '../ops/package-root.js'

interface Manifest {
  version: string
  peerDependencies?: Record<string, string>
}

function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest
}

/** Where a package is, as this one finds it. */
export function findPackage(name: string, root: string = packageRoot): string | undefined {
  const folders = createRequire(join(root, 'package.json')).resolve.paths(name) ?? []
  return folders.map((folder) => join(folder, name)).find((folder) => existsSync(join(folder, 'package.json')))
}

/** The version of a package, if it is installed. */
export function versionOf(name: string, root: string = packageRoot): string | undefined {
  const folder = findPackage(name, root)
  return folder && readManifest(folder).version
}

/** The line that installs the optional peers that are absent, or at another version than the one that is pinned. */
export function installLine(root: string = packageRoot): string | undefined {
  const lacking = Object.entries(readManifest(root).peerDependencies ?? {}).filter(([name, range]) => {
    const version = versionOf(name, root)
    return !version || (/^\d/.test(range) && version !== range)
  })
  if (lacking.length === 0) return undefined
  const isGlobal = basename(dirname(root)) === 'node_modules' && !existsSync(join(root, '../../package.json'))
  const packages = lacking.map(([name, range]) => `${name}@${range.replace(/^\^/, '')}`)
  return ['npm install', ...(isGlobal ? ['--global'] : []), ...packages].join(' ')
}
