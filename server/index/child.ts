// Ponder's process. Ponder cannot be embedded, so this prepares what its project's files ask for, and runs its command.
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { Worker } from 'node:worker_threads'
import { Hono } from 'hono'
import { custom } from 'viem'
import type { Requester } from '../../sdk/chain/rpc/request.js'
import { openChannel } from '../channel.js'
import { findPackage } from '../peers.js'
import { JOB_VARIABLE, type Job, type PonderCalls, type ServerCalls } from './job.js'
import { ponderConfig } from './ponder/config.js'
import type { Registry } from './ponder/types.js'
import { type Driver, splitPrefetches } from './prefetch.js'
import { indexRequester } from './transport.js'

/** What Ponder leaves in globals for its own virtual modules. Its version is pinned, so these hold. */
const ponder = globalThis as unknown as {
  PONDER_COMMON: { options: { databaseHeartbeatTimeout: number } }
  PONDER_INDEXING_BUILD: { rpcs: { request: Requester }[] }
  PONDER_DATABASE: {
    driver: { instance: { query(text: string, values: unknown[]): Promise<{ rows: unknown[] }> }; user?: Driver }
  }
}

// A thread of its own notices the server's death even while a long query holds this one.
const watchParent = `setInterval(() => process.ppid === ${process.ppid} || process.kill(process.pid, 'SIGKILL'), 100)`
new Worker(watchParent, { eval: true }).unref()
const die = (): void => void process.kill(process.pid, 'SIGKILL')
process.once('disconnect', die)
if (!process.connected) die()

const job = JSON.parse(process.env[JOB_VARIABLE] as string) as Job
const call = openChannel<PonderCalls, ServerCalls>(process, {
  query: async (text, values) => (await ponder.PONDER_DATABASE.driver.instance.query(text, values)).rows,
})

const request = indexRequester(job, (head) => call('admit', head))

/** Ponder would hold itself to 20 requests a second at first. Ours find the node's own limit, so its queue gets only what failed. */
function skipQueue(rpc: { request: Requester }): void {
  const queued = rpc.request
  rpc.request = async (body, context) => (await request(body).catch(() => undefined)) ?? queued(body, context)
}

/** See `writeProject`. The schema can be loaded only once Ponder has set its name. */
const project = {
  config() {
    // The server has made sure that no other Ponder writes here, so a killed one's lock need not run out.
    ponder.PONDER_COMMON.options.databaseHeartbeatTimeout = 0
    return ponderConfig(job, custom({ request }))
  },
  schema: () => import('./ponder/schema.js'),
  async handlers(registry: Registry) {
    ;(await import('./ponder/on-diamond.js')).onDiamond(registry)
    ;(await import('./ponder/on-seasons.js')).onSeasons(registry)
    ;(await import('./ponder/on-tokens.js')).onTokens(registry)
    ;(await import('./ponder/on-sales.js')).onSales(registry)
  },
  async api() {
    ponder.PONDER_INDEXING_BUILD.rpcs.forEach(skipQueue)
    const { user: pool, instance: pglite } = ponder.PONDER_DATABASE.driver
    splitPrefetches(pool ?? pglite)
    await call('opened')
    return new Hono()
  },
}
Object.assign(globalThis, { stoaProject: project })

await import(pathToFileURL(join(findPackage('ponder') as string, 'dist/esm/bin/ponder.js')).href)
