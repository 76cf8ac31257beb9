// This runs before anything is installed, so it uses Node alone.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'

const root = new URL('..', import.meta.url)

/**
 * @param {string} file
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function lockedPackages(file) {
  const url = new URL(file, root)
  return existsSync(url) ? JSON.parse(readFileSync(url, 'utf8')).packages : {}
}

/**
 * Installs the locked dependencies, unless they are there already.
 * @returns {void}
 */
export function ensureInstalled() {
  const installed = lockedPackages('node_modules/.package-lock.json')
  const missing = Object.entries(lockedPackages('package-lock.json')).some(
    ([path, wanted]) => path !== '' && !wanted.optional && installed[path]?.version !== wanted.version,
  )
  if (!missing) return
  console.error('Installing dependencies…')
  const { status, error } = spawnSync(
    'npm',
    ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'],
    { cwd: root, stdio: ['ignore', 2, 2], shell: process.platform === 'win32' },
  )
  if (error) throw error
  if (status !== 0) process.exit(status ?? 1)
}
