import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

/** The package's folder. */
export const root = fileURLToPath(new URL('..', import.meta.url))

/**
 * Runs a program in the package's folder. If it fails, this process ends with its exit code.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {void}
 */
export function run(program, args, options = {}) {
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: 'inherit', ...options })
  if (error) throw error
  if (status !== 0) process.exit(status ?? 1)
}

/**
 * Runs a script of an installed package, such as `typescript/bin/tsc`.
 * @param {string} script
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {void}
 */
export function runPackage(script, args, options) {
  run(process.execPath, [join(root, 'node_modules', script), ...args], options)
}

/**
 * Sends a child's output to standard error, so that a build never mixes with a command's `--json`.
 * @type {import('node:child_process').SpawnSyncOptions}
 */
export const toStderr = { stdio: ['ignore', 2, 2] }

/**
 * The files under a folder of the package, sorted, as paths from the package's folder.
 * @param {string} folder
 * @returns {string[]}
 */
export function filesIn(folder) {
  if (!existsSync(join(root, folder))) return []
  return readdirSync(join(root, folder), { withFileTypes: true })
    .flatMap((entry) => (entry.isDirectory() ? filesIn(`${folder}/${entry.name}`) : [`${folder}/${entry.name}`]))
    .sort()
}

/**
 * A text file of the package.
 * @param {string} file A path from the package's folder.
 * @returns {string}
 */
export function readText(file) {
  return readFileSync(join(root, file), 'utf8')
}

/**
 * Ends this process as a failure, with a line for each problem.
 * @param {string[]} problems
 * @returns {never}
 */
export function fail(problems) {
  console.error(problems.join('\n'))
  process.exit(1)
}
