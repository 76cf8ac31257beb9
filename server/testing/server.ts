import assert from 'node:assert/strict'
import { execFileSync, spawnSync } from 'node:child_process'
import { after } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { startStoa } from '../../ops/testing/stoa.js'
import { serverClient } from '../../sdk/server/client.js'

/** Waits until `check` gives something, for as long as Ponder can take to start on a busy machine. */
export async function eventually(check, context = () => '') {
  for (const deadline = Date.now() + 300_000; Date.now() < deadline; await sleep(100)) {
    const value = await check()
    if (value) return value
  }
  throw new Error(`Waited in vain for ${check}\n${context()}`)
}

/**
 * Runs `stoa serve` on a test's diamond, until the test or file ends. `owner` is another test to last as long as.
 * - `api` is the SDK's client, `get(path)` fetches, and `metric(name)` reads one number.
 * - `caughtUp()` waits until the server is ready at the chain's last block.
 * - `stop(signal)` gives the exit code and the output.
 */
export async function spawnServer(chain, { args = [], env = {}, owner = { after } } = {}) {
  const { child, output, done } = startStoa(['serve', '--port', 0, '--rate-limit', 0, '--json', ...args], {
    cwd: chain.cwd,
    env: { STOA_RPC_URL: chain.url, ...env },
  })
  const stop = (signal = 'SIGTERM') => {
    child.kill(signal)
    return done
  }
  owner.after(() => stop())
  const wait = (check) =>
    eventually(
      () => {
        assert.equal(child.exitCode, null, output.stderr)
        return check()
      },
      () => output.stderr,
    )
  await wait(() => output.stdout.includes('}'))
  const { url } = JSON.parse(output.stdout)
  const api = serverClient({ url })
  const get = (path, init) => fetch(`${url}${path}`, init)
  return {
    url,
    api,
    get,
    child,
    output,
    stop,
    wait,
    metric: async (name) => Number(new RegExp(`^${name} (.*)`, 'm').exec(await (await get('/metrics')).text())[1]),
    async caughtUp() {
      const head = Number(await chain.client.getBlockNumber())
      await wait(async () => (await api.status().catch(() => undefined))?.block === head)
    },
  }
}

/** The ids of the processes that a process has started, and of those that they have. */
export function descendantsOf(pid) {
  const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' }).trim().split('\n')
  const pairs = table.map((line) => line.trim().split(/\s+/).map(Number))
  const below = (parent) => pairs.filter(([, ppid]) => ppid === parent).flatMap(([child]) => [child, ...below(child)])
  return below(pid)
}

/** Whether a process still runs. One that has ended, and that nobody has waited for, does not. */
export function isRunning(pid) {
  return /^[^Z]/.test(spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).stdout.trim())
}
