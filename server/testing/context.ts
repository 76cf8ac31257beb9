import { mkdirSync } from 'node:fs'
import { tempFolder } from '../../ops/testing/stoa.js'
import { openContext } from '../context.js'
import { createLog } from '../log.js'
import { readSettings } from '../settings.js'

/** The context of a server on a test's diamond, with a data folder of its own. `logged` has the lines of its log. */
export async function testContext(chain, options = {}) {
  const given = { rpcUrl: chain.url, cwd: chain.cwd, data: tempFolder(), env: {}, ...options }
  const settings = readSettings(given)
  mkdirSync(settings.data, { recursive: true })
  const logged = []
  const log = createLog('debug', (line) => logged.push(line))
  return { ...(await openContext(given, settings, 'http://localhost')), log, logged }
}
