// Runs commands one after another in a single process, since starting one takes longer than most commands do.
import { fork } from 'node:child_process'
import { after } from 'node:test'
import { fileURLToPath } from 'node:url'
import { userEnv } from '../../dist/ops/testing/stoa.js'

/** Gives `stoaJson(line, key, env)` in a chain's folder, until the test ends. Await each call before the next. */
export function openShell(chain) {
  const child = fork(fileURLToPath(new URL('shell-child.js', import.meta.url)), {
    cwd: chain.cwd,
    env: userEnv(),
    execArgv: [],
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  })
  after(() => child.kill())
  let stderr = ''
  let settle
  child.stderr.setEncoding('utf8').on('data', (text) => {
    stderr += text
  })
  child.on('message', (answer) => settle(answer)).on('close', () => settle?.({ failure: 'The process ended.' }))

  return async (line, key = 0, env = {}) => {
    stderr = ''
    const { stdout, failure } = await new Promise((resolve) => {
      settle = resolve
      child.send({ args: [...line.split(' '), '--json'], env: { ...chain.as(key).env, ...env } })
    })
    if (failure) throw new Error(`stoa ${line}\n${stderr}${failure}`)
    return JSON.parse(stdout)
  }
}
