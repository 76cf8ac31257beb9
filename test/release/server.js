import { join } from 'node:path'
import { anvilKey } from '../../dist/ops/process/anvil.js'
import { until } from '../../dist/ops/testing/rpc-proxy.js'
import { rewardsClient } from '../../dist/sdk/index.js'
import { spawnServer } from '../../dist/server/testing/server.js'

const apiKey = 'the-token-of-the-backend'

/** The folder in which a chain's server keeps its rewards. */
export const deliveryFolder = ({ cwd }) => join(cwd, 'data/delivery')

/** `stoa serve` with delivery and no index. Account 6 signs, and account 7 pays. `env` points commands at it. */
export async function serveRewards(chain) {
  const server = await spawnServer(chain, {
    args: ['--no-index', '--data', 'data', '--app-url', 'https://example.org/'],
    env: { STOA_API_KEY: apiKey, STOA_SIGNER_KEY: anvilKey(6), STOA_PRIVATE_KEY: anvilKey(7), STOA_BATCH_WAIT: '0' },
  })
  const rewards = rewardsClient({ url: server.url, apiKey })
  return {
    ...server,
    rewards,
    env: { STOA_SERVER_URL: server.url, STOA_API_KEY: apiKey },
    /** Waits until `get` gives a reward or a level with this status. */
    becomes: (get, { id }, status) => until(() => get(id).then((found) => found.status === status && found)),
  }
}
