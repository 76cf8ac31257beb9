import { tempFolder } from '../../../ops/testing/stoa.js'
import { spawnServer } from '../../testing/server.js'

/** `stoa serve` without its index, until the test ends. After `kill()`, `revive()` starts it again on the same data. */
export async function spawnDelivery(t, chain, env, data = tempFolder()) {
  const runs = []
  const server = {
    url: '',
    kill: (signal = 'SIGKILL') => runs.at(-1).stop(signal),
    log: () => runs.map(({ output }) => output.stderr).join(''),
    async revive() {
      if (runs.length > 0 && !runs.at(-1).child.killed) return
      await runs.at(-1)?.stop('SIGKILL')
      runs.push(await spawnServer(chain, { args: ['--no-index', '--data', data], env }))
      server.url = runs.at(-1).url
    },
  }
  await server.revive()
  t.after(() => server.kill())
  return server
}
