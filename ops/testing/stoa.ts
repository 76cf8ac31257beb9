import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { packageRoot } from '../package-root.js'

const folders = []
process.on('exit', () => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true })
})

/** An empty folder that is removed when the test file ends. */
export function tempFolder() {
  folders.push(mkdtempSync(join(tmpdir(), 'stoa-test-')))
  return folders.at(-1)
}

/** This process's variables, without those of Stoa, the test runner and the npm script. */
export function userEnv() {
  return Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(STOA_|NODE_TEST|npm_(?!config))/.test(name)),
  )
}

/** Starts the built command as a user would. `done` gives its exit code and output. */
export function startStoa(args, { cwd = tempFolder(), env = {} } = {}) {
  const child = spawn(process.execPath, [join(packageRoot, 'dist/ops/main.js'), ...args.map(String)], {
    cwd,
    env: { ...userEnv(), ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  const output = { stdout: '', stderr: '' }
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      output[stream] += text
    })
  }
  const done = new Promise((resolve) => child.on('close', (code) => resolve({ code, ...output })))
  return { child, output, done }
}

/** Runs the command to its end. */
export function stoa(args, options) {
  return startStoa(args, options).done
}

/** Runs a command that must succeed, and returns its JSON. */
export async function stoaJson(args, options) {
  const { code, stdout, stderr } = await stoa([...args, '--json'], options)
  assert.equal(code, 0, stderr)
  return JSON.parse(stdout)
}

/** Runs a command that must fail without a stack trace, and returns what it said. */
export async function stoaFails(args, options) {
  const { code, stdout, stderr } = await stoa(args, options)
  assert.notEqual(code, 0, stdout)
  assert.doesNotMatch(stderr, /^\s+at .+:\d+/m)
  return stderr
}
