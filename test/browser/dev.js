import assert from 'node:assert/strict'
import { once } from 'node:events'
import { after } from 'node:test'
import { startStoa } from '../../dist/ops/testing/stoa.js'

export const FREE_PORTS = ['--port', 0, '--chain-port', 0, '--gateway-port', 0, '--server-port', 0]

/** Runs `stoa dev` until the test or file ends, and gives its JSON. `interrupt` is Ctrl-C. */
export async function startDev(args, options) {
  const { child, output, done } = startStoa(['dev', '--json', ...args], options)
  const interrupt = () => {
    child.kill('SIGINT')
    return done
  }
  after(interrupt)
  await Promise.race([once(child.stdout, 'data'), done.then(({ stderr }) => assert.ok(output.stdout, stderr))])
  return { ...JSON.parse(output.stdout), interrupt }
}
