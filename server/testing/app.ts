import { Registry } from 'prom-client'
import { tempFolder } from '../../ops/testing/stoa.js'
import { createEns } from '../../sdk/ens/ens.js'
import { createApp } from '../app.js'
import { createLog } from '../log.js'
import { openGateway } from '../media/gateway.js'
import { readSettings } from '../settings.js'

/** The HTTP API with no chain, for what does not depend on one. `query` stands for the index. */
export function bareApp({ query, gateway, ...options } = {}) {
  const logged = []
  const context = {
    settings: readSettings({ data: tempFolder(), env: {}, ...options }),
    chain: { chainId: 1, diamond: `0x${'11'.repeat(20)}` },
    log: createLog('debug', (line) => logged.push(line)),
    metrics: new Registry(),
    ens: createEns({ hint: 'Set it.' }),
    reader: gateway && openGateway(gateway),
  }
  const index = query && { query, progress: () => ({ block: 1, head: 1 }) }
  return { ...context, logged, app: createApp(context, { index }) }
}
