import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root, run, toStderr } from './run.js'

/** @typedef {Record<string, { version?: string, optional?: boolean }>} LockedPackages */

/**
 * @param {string} file
 * @returns {LockedPackages}
 */
function lockedPackages(file) {
  return existsSync(join(root, file)) ? JSON.parse(readFileSync(join(root, file), 'utf8')).packages : {}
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
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'], {
    ...toStderr,
    shell: process.platform === 'win32',
  })
}
